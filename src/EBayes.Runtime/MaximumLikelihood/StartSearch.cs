using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Requests;

namespace EBayes.MaximumLikelihood;

/// <summary>Ranks starting points for any distribution.</summary>
/// <remarks>
/// A parameter may be a shape, a location, a scale or a rate, of the times or of their logarithms. So each is given a value for
/// every such role, and the combinations are scored on a sketch of the sample. The parameter of an exponential form is solved for.
/// </remarks>
internal sealed class StartSearch
{
    /// <summary>How many of the best starts are usually worth following.</summary>
    public const int Usual = 8;

    private const int Kept = 32;
    private const int RoleBits = 3;
    private const int Roles = 1 << RoleBits;
    private const int MostBits = 12;
    private readonly Sketch sketch = new();
    private readonly double[] known;
    private readonly Bounds[] bounds;
    private readonly int[] searched;
    private readonly int formIndex = -1;
    private readonly ExponentialForm form;
    private readonly double[] candidates;
    private readonly double[] starts;
    private readonly double[] scores = new double[Kept];

    public StartSearch(Request request)
    {
        known = request.Known;
        bounds = Bounds.OfParameters(request.Distribution);
        IReadOnlyList<ExponentialForm> forms = request.Distribution.Forms;
        for (int i = forms.Count - 1; i >= 0; i--)
        {
            if (double.IsNaN(known[forms[i].Parameter]))
                (formIndex, form) = (i, forms[i]);
        }

        searched = Array.FindAll(request.Unknowns(), i => formIndex < 0 || i != form.Parameter);
        candidates = new double[known.Length * Roles];
        starts = new double[known.Length * Kept];
    }

    /// <summary>How many starts the last search found.</summary>
    public int Count { get; private set; }

    /// <summary>All the parameters of one start; the best has rank 0.</summary>
    public ReadOnlySpan<double> this[int rank] => starts.AsSpan(rank * known.Length, known.Length);

    public void Run(Likelihood likelihood)
    {
        Count = 0;
        sketch.Load(likelihood.Evidence);
        ListCandidates(likelihood.Evidence);
        if (!likelihood.IsWide)
            Score<Scalar>(likelihood.Kernels);
        else if (Lane.Has512)
            Score<Lanes512>(likelihood.Kernels);
        else
            Score<Lanes>(likelihood.Kernels);
    }

    private void ListCandidates(Evidence evidence)
    {
        (double centre, double spread) = sketch.Moments(Bounds.Line);
        (double logCentre, double logSpread) = sketch.Moments(evidence.Support);

        // Where most units are censored on one side, a typical life lies far out on that side.
        double seen = 1 + evidence.Failures.Units + evidence.IntervalUnits;
        double size = evidence.Support.IsLine
            ? Math.Abs(centre) + spread
            : Math.Exp(logCentre) * (seen + evidence.Running.Units) / (seen + evidence.Failed.Units);
        for (int i = 0; i < known.Length; i++)
        {
            ReadOnlySpan<double> values = bounds[i].IsLine
                ? [centre, logCentre, -logCentre / logSpread, 0, 1, -1, 0.1 / (Math.Abs(centre) + spread), 1 / logSpread]
                : bounds[i].HasUpper
                    ? [0.5, 0.25, 0.75, 0.1, 0.9, 0.01, 0.99, 1 / (2 + size)]
                    : [1, size, 1 / size, spread, 1 / (Math.Abs(centre) + spread), logSpread, 1 / logSpread, 1 / (2 + Math.Abs(logCentre))];
            values.CopyTo(candidates.AsSpan(i * Roles));
        }
    }

    private void Score<T>(Kernels kernels) where T : struct, IReal<T>
    {
        DistributionKernel<T> kernel = kernels.Get<T>();
        Span<T> point = Lane.Vectors<T>(stackalloc double[known.Length * T.Count]);
        for (int i = 0; i < known.Length; i++)
            point[i] = known[i];
        ReadOnlySpan<Sketch.Entry> entries = sketch.Entries;
        Span<T> times = Lane.Vectors<T>(stackalloc double[entries.Length * T.Count]);
        Span<T> weights = Lane.Vectors<T>(stackalloc double[entries.Length * T.Count]);
        for (int i = 0; i < entries.Length; i++)
            (times[i], weights[i]) = (entries[i].Time, entries[i].Weight);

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
                point[form.Parameter] = SolveForm(kernel.Form(formIndex), point);
            T score = 0;
            for (int from = 0, to = 1; from < entries.Length; to++)
            {
                if (to < entries.Length && entries[to].Term == entries[from].Term)
                    continue;
                kernels.Add<T>(entries[from].Term, 0, times[from..to], weights[from..to], point, new Span<T>(ref score));
                from = to;
            }

            for (int lane = 0; lane < Math.Min(T.Count, combinations - first); lane++)
                Keep(Lane.Of(score, lane), point, lane);
        }
    }

    /// <summary>m = r / T on the sketch, taking a unit censored on the form's other side as a failure.</summary>
    private T SolveForm<T>(FormKernel<T> kernel, Span<T> point) where T : struct, IReal<T>
    {
        ReadOnlySpan<Sketch.Entry> entries = sketch.Entries;
        Term tail = Likelihood.TailOf(form);
        double extreme = entries.IsEmpty ? 0 : entries[0].Time;
        foreach (Sketch.Entry entry in entries)
            extreme = tail == Term.Survival ? Math.Max(extreme, entry.Time) : Math.Min(extreme, entry.Time);
        if (entries.IsEmpty)
            return kernel.Solve(0, point);

        T largest = kernel.LogTerm(extreme, point), total = 0;
        double failures = 0;
        foreach ((Term term, double time, double weight) in entries)
        {
            total += weight * T.Exp(T.Max(kernel.LogTerm(time, point) - largest, -100));
            failures += term == tail ? 0 : weight;
        }

        // Where m cannot reach r / T, as when it is bounded, the middle of the domain serves.
        T solved = kernel.Solve(T.Log(Math.Max(failures, 0.5) / total) - largest, point);
        Bounds range = bounds[form.Parameter];
        return T.Choose(solved > range.Lower & solved < range.Upper, solved, range.FromFree(0));
    }

    private void Keep<T>(double score, Span<T> point, int lane) where T : struct, IReal<T>
    {
        int rank = Count;
        while (rank > 0 && score > scores[rank - 1])
            rank--;
        if (rank == Kept || !double.IsFinite(score) || (rank > 0 && score == scores[rank - 1]))
            return;

        Count = Math.Min(Count + 1, Kept);
        for (int later = Count - 1; later > rank; later--)
        {
            scores[later] = scores[later - 1];
            for (int i = 0; i < known.Length; i++)
                starts[later * known.Length + i] = starts[(later - 1) * known.Length + i];
        }

        scores[rank] = score;
        for (int i = 0; i < known.Length; i++)
            starts[rank * known.Length + i] = Lane.At(ref point[i], lane);
    }
}
