using EBayes.Fitting;
using EBayes.Inference;
using EBayes.Running;
using EBayes.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Truths;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>A study that is ready to run: every condition of its file has been checked.</summary>
internal sealed class Study
{
    /// <param name="file">The study's settings.</param>
    /// <param name="catalogue">The declarations that its words may name.</param>
    /// <param name="isPlain">Whether to take no shortcut.</param>
    public Study(StudyFile file, Catalogue catalogue, bool isPlain = false)
    {
        (File, IsPlain) = (file, isPlain);
        Seed = file["seed"]?.Whole(long.MinValue, long.MaxValue) ?? 1;
        Measures = MeasureWords.Read(file);
        Precision = file["precision"] is { } precision ? new Precision(precision.Fraction()) : null;
        Conditions = new ConditionReader(file, catalogue, Measures, Seed).Read();
        Simulations = [.. Conditions.Select(Prepare)];
    }

    public StudyFile File { get; }

    public bool IsPlain { get; }

    public long Seed { get; }

    public Measures Measures { get; }

    public Precision? Precision { get; }

    public IReadOnlyList<StudyCondition> Conditions { get; }

    /// <summary>One for each condition.</summary>
    public IReadOnlyList<Simulation> Simulations { get; }

    /// <summary>The number of replications that a file asks for.</summary>
    public static long Replications(StudyFile file) => file.Require("replications", "10000").Whole(1, Runner.MostReplications);

    public Runner CreateRunner(long replications, Shard shard) => new(Simulations, replications, shard, Precision);

    public void RequireShardable(int shards)
    {
        if (shards > 1 && File["precision"] is { } precision)
            throw precision.Error("shards cannot know where a run to a precision stops. Remove the key, or run the study unsharded.");
    }

    private Simulation Prepare(StudyCondition condition)
    {
        try
        {
            return condition.Plan.Read(_ => new Simulation(IsPlain ? condition.Condition.Plain() : condition.Condition));
        }
        catch (EBayesException)
        {
            BlameOtherKeys(condition.Condition);
            throw;
        }
    }

    /// <summary>Checks the parts of a refused condition one by one, so that its plan is blamed only if they are sound.</summary>
    private void BlameOtherKeys(Condition condition)
    {
        Word FirstOf(params string[] keys) => keys.Select(key => File[key]).First(setting => setting is not null)!.Worded("");

        FirstOf("methods", "hyperpriors", "priors", "distribution").Read(_ => new Analysis(condition.Request));
        FirstOf("targets", "truth").Read(_ => TrueValues.OfTargets(condition));
        foreach ((int index, Truth truth) in condition.Request.Unknowns.Zip(condition.Truth))
        {
            if (truth.DrawnFrom is { } prior)
                FirstOf("truth").Read(_ => new PriorSampler(prior, condition.Request.Model.Parameters[index]));
        }
    }
}
