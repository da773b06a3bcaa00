/* Baseline C for packing.bear. */
#include <stdio.h>

static int table[100001];

static int pack(int best[], const int weights[], const int values[], int n, int capacity)
{
    for (int i = 0; i < n; i++)
        for (int room = capacity; room >= weights[i]; room--) {
            int with_this = best[room - weights[i]] + values[i];
            if (with_this > best[room])
                best[room] = with_this;
        }
    return best[capacity];
}

int main(void)
{
    int weights[5000], values[5000], n, capacity, seed;
    if (scanf("%d %d %d", &n, &capacity, &seed) != 3)
        return 1;
    for (int i = 0; i < n; i++) {
        seed = (seed * 1277 + 13849) % 1048573;
        weights[i] = seed % 500 + 1;
        values[i] = seed % 997;
    }
    printf("%d\n", pack(table, weights, values, n, capacity));
    return 0;
}
