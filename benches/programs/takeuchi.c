/* Baseline C for takeuchi.bear. */
#include <stdio.h>

static int tak(int x, int y, int z)
{
    if (y >= x)
        return z;
    return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

int main(void)
{
    int x, y, z;
    if (scanf("%d %d %d", &x, &y, &z) != 3)
        return 1;
    printf("%d\n", tak(x, y, z));
    return 0;
}
