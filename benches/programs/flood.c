/* Baseline C for flood.bear. */
#include <stdio.h>

enum { N = 200 };

static int colour[N][N];

static int paint(int row, int column, int new)
{
    if (row < 0 || row >= N || column < 0 || column >= N)
        return 0;
    if (colour[row][column] == new)
        return 0;
    colour[row][column] = new;
    int cells = 1;
    cells += paint(row, column + 1, new);
    cells += paint(row, column - 1, new);
    cells += paint(row + 1, column, new);
    cells += paint(row - 1, column, new);
    return cells;
}

int main(void)
{
    int rounds, total = 0;
    if (scanf("%d", &rounds) != 1)
        return 1;
    for (int round = 1; round <= rounds; round++)
        total += paint(round % N, 0, round);
    printf("%d\n", total);
    return 0;
}
