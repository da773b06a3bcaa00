/* Baseline C for quicksort.bear. */
#include <stdio.h>

enum { N = 1000000 };

static int data[N];

static void sort(int v[], int low, int high)
{
    if (low >= high)
        return;
    int pivot = v[low + (high - low) / 2];
    int i = low, j = high;
    while (i <= j) {
        while (v[i] < pivot)
            i++;
        while (v[j] > pivot)
            j--;
        if (i <= j) {
            int old = v[i];
            v[i++] = v[j];
            v[j--] = old;
        }
    }
    sort(v, low, j);
    sort(v, i, high);
}

int main(void)
{
    int rounds, seed = 1;
    if (scanf("%d", &rounds) != 1)
        return 1;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < N; i++) {
            seed = (seed * 1277 + 13849) % 1048573;
            data[i] = seed;
        }
        sort(data, 0, N - 1);
        int digest = 0;
        for (int i = 0; i < N; i += 1000)
            digest = (digest * 31 + data[i]) % 1000003;
        printf("%d\n", digest);
    }
    return 0;
}
