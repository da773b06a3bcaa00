/* Baseline C for knapsack.bear. */
#include <stdio.h>

static int best[100001];

int main(void)
{
    int items, capacity, seed = 1;
    if (scanf("%d %d", &items, &capacity) != 2)
        return 1;
    for (int item = 1; item <= items; item++) {
        seed = (seed * 1277 + 13849) % 1048573;
        int weight = seed % 500 + 1, value = seed % 997;
        for (int room = capacity; room >= weight; room--)
            if (best[room - weight] + value > best[room])
                best[room] = best[room - weight] + value;
    }
    printf("%d\n", best[capacity]);
    return 0;
}
