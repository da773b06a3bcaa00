/* Baseline C for bodies.bear. */
#include <math.h>
#include <stdio.h>

enum { N = 64 };
static const float DT = 0.001f;

struct vector { float x, y, z; };
struct body { struct vector place, velocity; float mass; };

static void add(struct vector *v, const struct vector *d, float factor)
{
    v->x += d->x * factor;
    v->y += d->y * factor;
    v->z += d->z * factor;
}

static void advance(struct body bodies[], int count)
{
    for (int i = 0; i < count; i++) {
        for (int j = i + 1; j < count; j++) {
            struct vector d = {
                bodies[j].place.x - bodies[i].place.x,
                bodies[j].place.y - bodies[i].place.y,
                bodies[j].place.z - bodies[i].place.z,
            };
            float square = d.x * d.x + d.y * d.y + d.z * d.z + 0.5f;
            float force = DT / (square * sqrtf(square));
            add(&bodies[i].velocity, &d, bodies[j].mass * force);
            add(&bodies[j].velocity, &d, -bodies[i].mass * force);
        }
    }
    for (int i = 0; i < count; i++)
        add(&bodies[i].place, &bodies[i].velocity, DT);
}

int main(void)
{
    int steps;
    if (scanf("%d", &steps) != 1)
        return 1;
    struct body bodies[N];
    for (int i = 0; i < N; i++)
        bodies[i] = (struct body){.place = {i % 4, i / 4 % 4, i / 16}, .mass = 1 + i % 3};
    for (int step = 1; step <= steps; step++)
        advance(bodies, N);
    for (int i = 0; i < N; i++)
        printf("%d\n", (int)(bodies[i].place.x * 1000.0f));
    return 0;
}
