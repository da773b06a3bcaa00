/* Baseline C for subsequence.bear. */
#include <stdio.h>

enum { N = 1000 };

static int table[N + 1][N + 1];

static int max(int a, int b)
{
    return a > b ? a : b;
}

static int common(const char a[], int a_length, const char b[], int b_length)
{
    for (int i = 1; i <= a_length; i++) {
        for (int j = 1; j <= b_length; j++) {
            if (a[i - 1] == b[j - 1])
                table[i][j] = table[i - 1][j - 1] + 1;
            else
                table[i][j] = max(table[i - 1][j], table[i][j - 1]);
        }
    }
    return table[a_length][b_length];
}

static void fill(char text[], int length, int *seed)
{
    for (int i = 0; i < length; i++) {
        *seed = (*seed * 1277 + 13849) % 1048573;
        text[i] = 'a' + *seed % 26;
    }
}

int main(void)
{
    int rounds, seed = 1;
    if (scanf("%d", &rounds) != 1)
        return 1;
    char a[N], b[N];
    for (int round = 1; round <= rounds; round++) {
        fill(a, N, &seed);
        fill(b, N, &seed);
        printf("%d\n", common(a, N, b, N));
    }
    return 0;
}
