/* Baseline C for sieve.bear. */
#include <stdbool.h>
#include <stdio.h>

static bool composite[1000001];

static int count_primes(int limit)
{
    for (int i = 0; i <= limit; i++)
        composite[i] = false;
    for (int p = 2; p * p <= limit; p++)
        if (!composite[p])
            for (int multiple = p * p; multiple <= limit; multiple += p)
                composite[multiple] = true;
    int primes = 0;
    for (int i = 2; i <= limit; i++)
        if (!composite[i])
            primes++;
    return primes;
}

int main(void)
{
    int rounds, limit;
    if (scanf("%d %d", &rounds, &limit) != 2)
        return 1;
    for (int round = 1; round <= rounds; round++)
        printf("%d\n", count_primes(limit - round));
    return 0;
}
