using EBayes.Compiled;

namespace EBayes.Structured;

/// <summary>
/// The distribution of the first of several independent lives of one family. Its parameters are theirs, one after another.
/// </summary>
internal sealed class SeriesDistribution(DistributionModel each, int lives) : DistributionModel
{
    public override string Word => each.Word;

    public override string Summary => each.Summary;

    public override string Formula => each.Formula;

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. Enumerable.Repeat(each.Parameters, lives).SelectMany(all => all)];

    /// <summary>A parameter that bounds one life's support need not bound the first's.</summary>
    public override Support Support => new(each.Support.Domain);

    public override bool IsImproper => each.IsImproper;

    /// <summary>Each life's own kernel is guarded.</summary>
    public override Cancellation MayCancel => Cancellation.None;

    /// <summary>The distribution itself, where there is only one life.</summary>
    public static DistributionModel Of(DistributionModel each, int lives) => lives == 1 ? each : new SeriesDistribution(each, lives);

    public override DistributionKernel<T> Kernel<T>() => new SeriesKernel<T>(each, lives);
}
