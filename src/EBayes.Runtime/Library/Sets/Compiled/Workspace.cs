using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EBayes.Data;

namespace EBayes.Sets;

/// <summary>
/// One thread's buffers for one estimator set. They make <c>Estimate</c> safe to call at once from many threads, with no lock.
/// </summary>
internal sealed class Workspace(SetLayout layout)
{
    /// <summary>How many combinations of known values and priors stay ready.</summary>
    private const int MostBindings = 8;

    [ThreadStatic]
    private static ConditionalWeakTable<SetLayout, Workspace>? ofThread;

    private readonly List<Binding> recent = new(MostBindings);
    private List<double> settings = [];
    private List<double> nextSettings = [];
    private Plan? plan;

    public LifeData Data { get; } = new();

    /// <summary>The study whose single replications were last asked for.</summary>
    public LiveTest? Test { get; set; }

    public static Workspace Of(SetLayout layout) => (ofThread ??= []).GetValue(layout, static key => new(key));

    public Binding Bind(ReadOnlySpan<double> known, ReadOnlySpan<Prior?> priors)
    {
        foreach (Binding ready in recent)
        {
            if (ready.IsFor(known, priors))
                return ready;
        }

        if (recent.Count == MostBindings)
            recent.RemoveAt(0);
        recent.Add(new(layout, known.ToArray(), priors.ToArray()));
        return recent[^1];
    }

    /// <summary>The plan that gave a sample, made anew only when it differs from the last.</summary>
    public Plan? PlanOf(in Sample sample)
    {
        sample.WriteSettings(nextSettings);
        if (!CollectionsMarshal.AsSpan(nextSettings).SequenceEqual(CollectionsMarshal.AsSpan(settings)))
            (plan, settings, nextSettings) = (sample.ToPlan(), nextSettings, settings);
        return plan;
    }
}
