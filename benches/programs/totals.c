/* Baseline C for totals.bear. */
#include <stdio.h>

int main(void)
{
    int count, total = 0;
    if (scanf("%d", &count) != 1)
        return 1;
    for (int i = 1; i <= count; i++) {
        int number;
        if (scanf("%d", &number) != 1)
            return 1;
        total = (total + number) % 1000003;
        printf("%d\n", total);
    }
    return 0;
}
