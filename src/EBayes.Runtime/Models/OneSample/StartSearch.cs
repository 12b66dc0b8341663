using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Requests;

namespace EBayes.OneSample;

/// <summary>Ranks starting points for any distribution.</summary>
/// <remarks>
/// A parameter may be a shape, a location, a scale or a rate, of the times or of their logarithms. So each is given a value for
/// every such role, and the combinations are scored on a sketch of the sample. The parameter of an exponential form is solved for.
/// </remarks>
internal sealed class StartSearch
{
    private const int RoleBits = 3;
    private const int Roles = 1 << RoleBits;
    private const int MostBits = 12;
    private readonly Sketch sketch = new();
    private readonly Model model;
    private readonly double[] known;
    private readonly Bounds[] bounds;
    private readonly int[] searched;
    private readonly int formIndex = -1;
    private readonly ExponentialForm form;
    private readonly double[] candidates;
    private readonly Kernels kernels;
    private PerWidth batches;

    public StartSearch(Model model, Kernels kernels)
    {
        (this.model, known, bounds, this.kernels) = (model, model.Known, model.Domains, kernels);
        for (int i = model.Forms.Count - 1; i >= 0; i--)
        {
            if (double.IsNaN(known[model.Forms[i].Parameter]))
                (formIndex, form) = (i, model.Forms[i]);
        }

        searched = Array.FindAll(model.Unknowns, i => formIndex < 0 || i != form.Parameter);
        candidates = new double[known.Length * Roles];
    }

    public void Run(ScreenedData sample, bool isWide, Starts into)
    {
        sketch.Load(sample);
        ListCandidates(sample);
        ListEdges(sample, model.Edges.Lower, side: -1);
        ListEdges(sample, model.Edges.Upper, side: 1);
        if (!isWide)
            Score<Scalar>(into);
        else if (Lane.Has512)
            Score<Lanes512>(into);
        else
            Score<Lanes>(into);
    }

    private void ListCandidates(ScreenedData sample)
    {
        (double centre, double spread) = sketch.Moments(Bounds.Line);
        (double logCentre, double logSpread) = sketch.Moments(sample.Support);

        // Where most units are censored on one side, a typical life lies far out on that side.
        double seen = 1 + sample.Failures.Units + sample.IntervalUnits;
        double size = sample.Support.IsLine
            ? Math.Abs(centre) + spread
            : Math.Exp(logCentre) * (seen + sample.RightCensored.Units) / (seen + sample.LeftCensored.Units);
        for (int i = 0; i < known.Length; i++)
        {
            ReadOnlySpan<double> values = bounds[i].IsLine
                ? [centre, logCentre, -logCentre / logSpread, 0, 1, -1, 0.1 / (Math.Abs(centre) + spread), 1 / logSpread]
                : bounds[i].HasUpper
                    ? [0.5, 0.25, 0.75, 0.1, 0.9, 0.01, 0.99, 1 / (2 + size)]
                    : [1, size, 1 / size, spread, 1 / (Math.Abs(centre) + spread), logSpread, 1 / logSpread, 1 / (2 + Math.Abs(logCentre))];
            for (int role = 0; role < Roles; role++)
                candidates[i * Roles + role] =
                    bounds[i].HasUpper ? double.Lerp(bounds[i].Lower, bounds[i].Upper, values[role]) : values[role];
        }
    }

    /// <summary>An unknown that bounds the support is tried at several distances outside the data.</summary>
    private void ListEdges(ScreenedData sample, int parameter, int side)
    {
        if (parameter < 0)
            return;
        Bounds room = model.Room(parameter, sample);
        double edge = side < 0 ? room.Upper : room.Lower;
        double reach = Math.Min(4 * sketch.Moments(Bounds.Line).Spread, 0.9 * (room.Upper - room.Lower));
        for (int role = 0; role < Roles; role++)
            candidates[parameter * Roles + role] = double.IsFinite(edge) ? edge + side * reach / Math.Pow(2.5, role) : room.FromFree(role);
    }

    private void Score<T>(Starts into) where T : struct, IReal<T>
    {
        DistributionKernel<T> kernel = kernels.Get<T>();
        Span<T> point = Lane.Vectors<T>(stackalloc double[known.Length * T.Count]);
        for (int i = 0; i < known.Length; i++)
            point[i] = known[i];
        Span<double> start = stackalloc double[known.Length];
        var batch = (SampleBatch<T>)(batches.Slot<T>() ??= new SampleBatch<T>());
        batch.Fill(sketch.Data.Failures, sketch.Data.RightCensored, sketch.Data.LeftCensored);

        int bits = RoleBits * searched.Length;
        int combinations = 1 << Math.Min(bits, MostBits);
        for (int first = 0; first < combinations; first += T.Count)
        {
            for (int lane = 0; lane < T.Count; lane++)
            {
                // With too many combinations to try, Fibonacci hashing spreads the tries evenly over them.
                ulong code = (ulong)(first + lane);
                if (bits > MostBits)
                    code = code * 0x9E3779B97F4A7C15 >> Math.Max(64 - bits, 0);
                for (int a = 0; a < searched.Length; a++, code >>= RoleBits)
                    Lane.At(ref point[searched[a]], lane) = candidates[searched[a] * Roles + (int)(code % Roles)];
            }

            if (formIndex >= 0)
                point[form.Parameter] = SolveForm(kernel.Form(formIndex), batch, point);
            T score = batch.LogLikelihood(kernel, point);
            for (int lane = 0; lane < Math.Min(T.Count, combinations - first); lane++)
            {
                for (int i = 0; i < start.Length; i++)
                    start[i] = Lane.Of(point[i], lane);
                into.Add(start, Lane.Of(score, lane));
            }
        }
    }

    /// <summary>m = r / T on the sketch, taking a unit censored on the form's other side as a failure.</summary>
    private T SolveForm<T>(FormKernel<T> kernel, SampleBatch<T> batch, Span<T> point) where T : struct, IReal<T>
    {
        LifeData data = sketch.Data;
        double failures = data.Failures.Units + (form.Tail == Tail.Survival ? data.LeftCensored : data.RightCensored).Units;
        if (data.Units == 0)
            return kernel.Solve(0, point);

        // Where m cannot reach r / T, as when it is bounded, the middle of the domain serves.
        T solved = kernel.Solve(Math.Log(Math.Max(failures, 0.5)) - new FormPass<T>(kernel, form.Tail, batch).LogTotal(point), point);
        Bounds range = bounds[form.Parameter];
        return T.Choose(solved > range.Lower & solved < range.Upper, solved, range.FromFree(0));
    }
}
