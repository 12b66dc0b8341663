using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Models;

namespace EBayes.Targets;

/// <summary>A declared target with its constants.</summary>
internal sealed record DeclaredTarget : LifeTarget
{
    private readonly ConditionalWeakTable<DistributionModel, StrongBox<Bounds>> ranges = [];

    /// <exception cref="EBayesException">The constants are wrong.</exception>
    public DeclaredTarget(string word, TargetModel model, double[] constants) : base(word, double.NaN)
    {
        Compiled.Constants.Check(model, constants);
        (Model, Constants) = (model, constants);
        for (int i = 0; i < model.Readings.Count; i++)
        {
            if (FixedArgument(i) is not { } argument)
                continue;
            bool isQuantile = model.Readings[i].Kind == ReadingKind.Quantile;
            if (!double.IsFinite(argument) || (isQuantile && argument <= 0))
            {
                throw new EBayesException($"with these constants {word} asks for "
                    + (isQuantile ? "a quantile whose probability is not between 0 and 1." : "a time that is no finite number."));
            }

            Time = isQuantile ? Time : Math.Min(Time ?? argument, argument);
        }
    }

    public TargetModel Model { get; }

    public double[] Constants { get; }

    public override string Meaning => "ψ";

    /// <summary>The earliest of its fixed times.</summary>
    public override double? Time { get; }

    /// <summary>The parameters that it names. With any, it has no meaning for a unit with several lives.</summary>
    public IEnumerable<string> ParameterNames => Model.Readings.Select(reading => reading.Name).OfType<string>();

    /// <summary>A reading's argument, unless it has none or the parameters move it.</summary>
    public double? FixedArgument(int reading) =>
        Model.Readings[reading].Moves ? null : Model.ArgumentKernel<Scalar>(reading)?.Value([], Constants).Value;

    /// <summary>The index of a parameter that it names.</summary>
    /// <exception cref="EBayesException">The distribution lacks it.</exception>
    public int IndexOf(string name, DistributionModel distribution)
    {
        string[] names = [.. distribution.Parameters.Select(parameter => parameter.Name)];
        return Array.IndexOf(names, name) is var index and >= 0
            ? index
            : throw new EBayesException(
                $"{Model.Word} uses the parameter {name}, which {distribution.Word} lacks. It has only {string.Join(", ", names)}.");
    }

    public override TargetFunction Of(Life life) => new DeclaredFunction(
        this, life, ranges.GetValue(life.Distribution, distribution => new(TargetRange.Of(this, distribution))).Value);

    public bool Equals(DeclaredTarget? other) => base.Equals(other) && Model == other.Model;

    public override int GetHashCode() => base.GetHashCode();
}
