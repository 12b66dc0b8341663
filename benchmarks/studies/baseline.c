// The three benchmark studies as a C programmer would write them for speed: specialised to one model each, with a batch of
// replications side by side so that every loop vectorises and calls the C library's vector exp and log.
// Usage: baseline conjugate|likelihood|mcmc REPLICATIONS. Prints the seconds, and the last plan's first MSE as a check.
#include <math.h>
#include <omp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BATCH 32
#define SWEEPS 10000
#define EACH(j) _Pragma("omp simd") for (int j = 0; j < BATCH; j++)

typedef double Row[BATCH] __attribute__((aligned(64)));
typedef struct { uint64_t left[BATCH], right[BATCH]; } Streams;

static inline uint64_t scramble(uint64_t x)
{
    x = (x ^ (x >> 33)) * 0xff51afd7ed558ccdULL;
    x = (x ^ (x >> 33)) * 0xc4ceb9fe1a85ec53ULL;
    return x ^ (x >> 33);
}

static inline void start(Streams *streams, long batch)
{
    EACH(j) {
        streams->left[j] = scramble(batch * BATCH + j + 1);
        streams->right[j] = scramble(~streams->left[j]);
    }
}

// xorshift128+, with the top 52 bits made the mantissa of a number in [1, 2).
static inline void fill_uniform(Streams *streams, Row out)
{
    EACH(j) {
        uint64_t older = streams->left[j], newer = streams->right[j];
        older ^= older << 23;
        older ^= newer ^ (older >> 18) ^ (newer >> 5);
        streams->left[j] = newer;
        streams->right[j] = older;
        union { uint64_t bits; double value; } draw = { .bits = (older + newer) >> 12 | 0x3ff0000000000001ULL };
        out[j] = draw.value - 1;
    }
}

// ML, Bayes and E-Bayes estimates of a rate of 2, from T ~ Gamma(failures, 2). The closed forms cancel for large T.
static double conjugate_study(int failures, long batches)
{
    enum { ESTIMATORS = 15 };
    const double bound = 0.5, c = 1.5, mean_shapes[] = { 0.5, 7.0 / 15 };
    double sums[3 * ESTIMATORS] = { 0 };
#pragma omp parallel for reduction(+ : sums)
    for (long batch = 0; batch < batches; batch++) {
        Streams streams;
        Row u, product, factor[6], estimate[ESTIMATORS];
        start(&streams, batch);
        fill_uniform(&streams, product);
        for (int i = 1; i < failures; i++) {
            fill_uniform(&streams, u);
            EACH(j) product[j] *= u[j];
        }
        EACH(j) {
            double t = log(product[j]) * -0.5, shifted = t + c;
            double near = log((t + bound) / t), far = log((shifted + bound) / shifted), across = log((shifted + bound) / (t + bound));
            factor[0][j] = near / bound;
            factor[2][j] = 2 * (1 - t * factor[0][j]) / bound;
            factor[3][j] = (across + (shifted * far - t * near) / bound) / c;
            factor[5][j] = (across + (c * bound + t * t * near - shifted * shifted * far) / (bound * bound)) / c;
            factor[1][j] = 2 * factor[0][j] - factor[2][j];
            factor[4][j] = 2 * factor[3][j] - factor[5][j];
            estimate[0][j] = failures / t;
            estimate[1][j] = (failures + 0.5) / (t + 0.25);
            estimate[2][j] = (failures + 0.5) * log((shifted + 0.25) / (t + 0.25)) / c;
        }
        for (int k = 0; k < 12; k++)
            EACH(j) estimate[3 + k][j] = (failures + mean_shapes[k / 6]) * factor[k % 6][j];
        for (int k = 0; k < ESTIMATORS; k++) {
            double errors = 0, squares = 0, fourths = 0;
#pragma omp simd reduction(+ : errors, squares, fourths)
            for (int j = 0; j < BATCH; j++) {
                double error = estimate[k][j] - 2, square = error * error;
                errors += error, squares += square, fourths += square * square;
            }
            sums[3 * k] += squares, sums[3 * k + 1] += errors, sums[3 * k + 2] += fourths;
        }
    }
    for (int k = 0; k < 3 * ESTIMATORS; k++)
        if (sums[k] == 0)
            abort(); // so that no sum is optimised away
    return sums[0] / (batches * BATCH);
}

// Type-II samples of the smallest extreme value distribution, as distances below the last failure.
typedef struct { int units, failures; Row gap[100], last, gap_total; } Samples;
typedef struct { Row location, scale, location_error, scale_error; } Fits;

static void draw_samples(Streams *streams, Samples *s)
{
    Row u, hazard = { 0 };
    for (int i = 0; i < s->failures; i++) {
        fill_uniform(streams, u);
        double share = 1.0 / (s->units - i);
        EACH(j) s->gap[i][j] = log(hazard[j] -= share * log(u[j]));
    }
    EACH(j) s->last[j] = s->gap[s->failures - 1][j], s->gap_total[j] = 0;
    for (int i = 0; i < s->failures; i++)
        EACH(j) s->gap_total[j] += s->gap[i][j] -= s->last[j];
}

// Newton's method on the profile likelihood of the precision 1 / scale, from the truth.
static void fit(const Samples *s, Fits *f)
{
    const int r = s->failures;
    Row precision, total, mean, spread;
    EACH(j) precision[j] = 1;
    for (int moving = 1; moving;) {
        EACH(j) total[j] = s->units - r + 1, mean[j] = spread[j] = 0;
        for (int i = 0; i + 1 < r; i++)
            EACH(j) {
                double gap = s->gap[i][j], term = exp(precision[j] * gap);
                total[j] += term, mean[j] += term * gap, spread[j] += term * gap * gap;
            }
        moving = 0;
#pragma omp simd reduction(| : moving)
        for (int j = 0; j < BATCH; j++) {
            mean[j] /= total[j];
            spread[j] = 1 + precision[j] * precision[j] * (spread[j] / total[j] - mean[j] * mean[j]);
            double growth = (1 + precision[j] * (s->gap_total[j] / r - mean[j])) / spread[j];
            precision[j] *= 1 + fmax(growth, -0.5);
            moving |= fabs(growth) > 1e-8;
        }
    }
    EACH(j) {
        double height = log(total[j] / r), lean = precision[j] * mean[j] - height;
        f->scale[j] = 1 / precision[j];
        f->location[j] = s->last[j] + f->scale[j] * height;
        f->scale_error[j] = f->scale[j] / sqrt(r * spread[j]);
        f->location_error[j] = f->scale_error[j] * sqrt(spread[j] + lean * lean);
    }
}

static inline void exposure(const Samples *s, const Row precision, Row total)
{
    EACH(j) total[j] = s->units - s->failures + 1;
    for (int i = 0; i + 1 < s->failures; i++)
        EACH(j) total[j] += exp(precision[j] * s->gap[i][j]);
}

// The part of the log posterior that depends on the location, under a standard normal prior.
static inline double location_part(int failures, double location, double last, double precision, double total)
{
    double z = (last - location) * precision;
    return failures * z - total * exp(z) - location * location / 2;
}

// Metropolis within Gibbs, with the prior 1 / scale. Only the scale's step passes over the data. Leaves the posterior means in f.
static void run_chains(Streams *streams, const Samples *s, Fits *f)
{
    const int r = s->failures;
    Row u, v, w, normal, location, precision, total, scale_part, height, proposed, proposed_total, locations = { 0 }, scales = { 0 };
    EACH(j) location[j] = f->location[j], precision[j] = 1 / f->scale[j];
    exposure(s, precision, total);
    EACH(j) {
        scale_part[j] = (r + 1) * log(precision[j]) + precision[j] * s->gap_total[j];
        height[j] = location_part(r, location[j], s->last[j], precision[j], total[j]);
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        fill_uniform(streams, u), fill_uniform(streams, v), fill_uniform(streams, w);
        EACH(j) {
            double radius = sqrt(-2 * log(u[j])), sine = sin(2 * M_PI * v[j]);
            normal[j] = copysign(radius * sqrt(1 - sine * sine), fabs(v[j] - 0.5) - 0.25);
            double trial = location[j] + f->location_error[j] * radius * sine;
            double there = location_part(r, trial, s->last[j], precision[j], total[j]);
            int accept = there - height[j] > log(w[j]);
            location[j] = accept ? trial : location[j];
            height[j] = accept ? there : height[j];
            normal[j] = 1 / precision[j] + f->scale_error[j] * normal[j];
            proposed[j] = 1 / fmax(normal[j], 0.1);
        }
        exposure(s, proposed, proposed_total);
        fill_uniform(streams, w);
        double kept = sweep >= SWEEPS / 10;
        EACH(j) {
            double part = (r + 1) * log(proposed[j]) + proposed[j] * s->gap_total[j];
            double there = location_part(r, location[j], s->last[j], proposed[j], proposed_total[j]);
            int accept = (part + there - scale_part[j] - height[j] > log(w[j])) & (normal[j] > 0.1);
            precision[j] = accept ? proposed[j] : precision[j];
            total[j] = accept ? proposed_total[j] : total[j];
            scale_part[j] = accept ? part : scale_part[j];
            height[j] = accept ? there : height[j];
            locations[j] += kept * location[j], scales[j] += kept / precision[j];
        }
    }
    EACH(j) f->location[j] = locations[j] / (0.9 * SWEEPS), f->scale[j] = scales[j] / (0.9 * SWEEPS);
}

static double extreme_value_study(int units, int failures, long batches, int chains)
{
    double squares = 0, others = 0;
#pragma omp parallel for reduction(+ : squares, others)
    for (long batch = 0; batch < batches; batch++) {
        Streams streams;
        Samples samples;
        Fits fits;
        samples.units = units, samples.failures = failures;
        start(&streams, batch);
        draw_samples(&streams, &samples);
        fit(&samples, &fits);
        if (chains)
            run_chains(&streams, &samples, &fits);
        for (int j = 0; j < BATCH; j++) {
            double error = fits.scale[j] - 1;
            squares += fits.location[j] * fits.location[j];
            others += error * error + (fabs(error) < 1.96 * fits.scale_error[j]) + (fabs(fits.location[j]) < 1.96 * fits.location_error[j]);
        }
    }
    if (others == 0)
        abort();
    return squares / (batches * BATCH);
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return fputs("usage: baseline conjugate|likelihood|mcmc REPLICATIONS\n", stderr), 2;
    const long batches = atol(argv[2]) / BATCH;
    const double began = omp_get_wtime();
    double mse = 0;
    if (strcmp(argv[1], "conjugate") == 0) {
        const int failures[] = { 60, 50, 40, 40, 35, 30, 20, 15, 12 };
        for (int plan = 0; plan < 9; plan++)
            mse = conjugate_study(failures[plan], batches);
    } else {
        const int units[] = { 100, 50, 30 };
        for (int plan = 0; plan < 6; plan++)
            mse = extreme_value_study(units[plan / 2], units[plan / 2] * (plan % 2 ? 9 : 7) / 10, batches, strcmp(argv[1], "mcmc") == 0);
    }
    printf("%f %f\n", omp_get_wtime() - began, mse);
}
