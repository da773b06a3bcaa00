/* Baseline C for heapsort.bear. */
#include <stdio.h>

static int data[1000000];

static void sink(int v[], int root, int n)
{
    while (2 * root + 1 < n) {
        int child = 2 * root + 1;
        if (child + 1 < n && v[child] < v[child + 1])
            child++;
        if (v[root] >= v[child])
            return;
        int old = v[root];
        v[root] = v[child];
        v[child] = old;
        root = child;
    }
}

static void sort(int v[], int n)
{
    for (int i = n / 2 - 1; i >= 0; i--)
        sink(v, i, n);
    for (int last = n - 1; last > 0; last--) {
        int old = v[0];
        v[0] = v[last];
        v[last] = old;
        sink(v, 0, last);
    }
}

int main(void)
{
    int n, seed = 1;
    if (scanf("%d", &n) != 1)
        return 1;
    for (int i = 0; i < n; i++) {
        seed = (seed * 1277 + 13849) % 1048573;
        data[i] = seed;
    }
    sort(data, n);
    printf("%d\n", data[n / 3]);
    return 0;
}
