/* Baseline C for matrix.bear. */
#include <stdio.h>

enum { N = 400 };

static int a[N][N], b[N][N], c[N][N];

static void multiply(void)
{
    for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++)
            c[i][j] = 0;
        for (int k = 0; k < N; k++)
            for (int j = 0; j < N; j++)
                c[i][j] += a[i][k] * b[k][j];
    }
}

int main(void)
{
    int rounds;
    if (scanf("%d", &rounds) != 1)
        return 1;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < N; i++) {
            for (int j = 0; j < N; j++) {
                a[i][j] = (i + j + round) % 17;
                b[i][j] = (i * j + round) % 13;
            }
        }
        multiply();
        int trace = 0;
        for (int i = 0; i < N; i++)
            trace += c[i][i];
        printf("%d\n", trace);
    }
    return 0;
}
