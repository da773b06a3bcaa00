/* Baseline C for stencil.bear. */
#include <stdio.h>

enum { N = 258 };

static float plate[N][N], copy[N][N];

static void diffuse(float old[][N], float new[][N], int rows)
{
    for (int i = 1; i < rows - 1; i++)
        for (int j = 1; j < N - 1; j++)
            new[i][j] = 0.25f * (old[i - 1][j] + old[i + 1][j] + old[i][j - 1] + old[i][j + 1]);
}

int main(void)
{
    int steps;
    if (scanf("%d", &steps) != 1)
        return 1;
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            copy[i][j] = plate[i][j] = 20 + i * j % 80;
    for (int step = 1; step <= steps; step++) {
        diffuse(plate, copy, N);
        diffuse(copy, plate, N);
    }
    for (int i = 0; i < N; i++)
        printf("%d\n", (int)(plate[i][i] * 1000.0f));
    return 0;
}
