using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;
using EBayes.OneSample;
using EBayes.Sampling;
using static System.FormattableString;

namespace EBayes.Structured;

/// <summary>Units whose parameters depend on covariates, a group or a cause of failure, or that were truncated or weighted.</summary>
internal sealed class StructuredModel : Model
{
    /// <summary>The most parameters of a model. A step of Newton's method takes time in their cube.</summary>
    public const int MostParameters = 500;

    /// <summary>The most parameters of all the causes of one unit together.</summary>
    public const int MostOfOneUnit = 64;

    private readonly Lazy<Submodel?> conditioned;
    private readonly Lazy<Submodel[]> parts;

    /// <param name="structure">A structure whose predictors have been measured, as <see cref="Of"/> does.</param>
    /// <param name="known">A value for each of its parameters, NaN where it is unknown.</param>
    public StructuredModel(Structure structure, double[] known) : base(Common(structure, known), structure.Parameters(), known)
    {
        Structure = structure;
        (conditioned, parts) = (new(() => ConditionedModel.Of(this)), new(() => IndependentPart.Of(this)));
        Leverage = new double[known.Length];
        for (int j = 0; j < structure.Sources.Length; j++)
        {
            if (structure.Sources[j].Predictor is not { } predictor || structure.DomainOf(j).IsLine)
                continue;
            for (int i = 0, first = structure.First(j, 0); i < structure.Copies(j) * predictor.Width; i++)
                Leverage[first + i] = predictor.Moments[i % predictor.Width].Size;
        }
    }

    public Structure Structure { get; }

    public override bool HasCommonLife =>
        Structure is { Group: < 0, Cause: < 0 } && Structure.Sources.All(each => each.IsPlain);

    /// <summary>Causes count apart where a failure's cause may be unknown.</summary>
    public override int Freedoms => Math.Min(Unknowns.Length, (Structure.SeparatesCauses ? 1 : Structure.Causes)
        * Structure.Sources.Where((source, j) => source.Covariate < 0 && double.IsNaN(Life.Known[j])).Count());

    public override double[] Leverage { get; }

    public override (int Lower, int Upper) Edges => (CommonUnknown(Distribution.Support.Above), CommonUnknown(Distribution.Support.Below));

    public override Submodel? Conditioned => conditioned.Value;

    public override IReadOnlyList<Submodel> Parts => parts.Value;

    /// <summary>The simplest model with this structure.</summary>
    /// <exception cref="EBayesException">The data cannot tell some terms apart, or a covariate lies outside its domain.</exception>
    public static Model Of(Structure structure, double[] known)
    {
        string[] names = Array.ConvertAll(structure.Parameters(), parameter => parameter.Name);
        return Simplest(structure with { Sources = [.. structure.Sources.Select((_, j) => Measure(structure, j, names, known))] }, known);
    }

    /// <summary>One sample, if that is all that a structure with measured predictors describes.</summary>
    public static Model Simplest(Structure structure, double[] known) =>
        new StructuredModel(structure, known) is var model && model.HasCommonLife && !structure.Table.AltersLikelihood
            ? new OneSampleModel(structure.Distribution, known)
            : model;

    /// <summary>The value of each of a life's parameters that is known for all its units, and NaN for the others.</summary>
    public double[] KnownOf(int life) => KnownOf(Structure, Known, life);

    public override bool IsCoefficient(int index) =>
        Structure.Sources.Where((_, j) => Structure.First(j + 1, 0) > index).First().Predictor is not null;

    public override Likelihood CreateLikelihood(Workload workload) => new StructuredLikelihood(this, workload);

    public override Sampler CreateSampler() => new ArmSampler(this);

    public override Resampler CreateResampler() => new StructuredResampler(this);

    /// <summary>Looks at a few evenly spaced rows.</summary>
    public override string? FaultAt(ReadOnlySpan<double> point)
    {
        if (Distribution.Limited == UncheckedFormula.None)
            return null;
        (var placement, double[] locals) = (new Placement(Structure, 1), new double[Structure.Sources.Length]);
        for (int k = 0, taken = Math.Min(Structure.Table.Rows, 16); k < taken * Structure.Causes; k++)
        {
            int row = WeightedTimes.Pick(k / Structure.Causes, taken, Structure.Table.Rows);
            placement.Set(0, Structure.Table, row, Structure.GroupOf(row) * Structure.Causes + k % Structure.Causes);
            placement.Parameters(point, locals);
            if (Distribution.FaultAt(locals) is { } fault)
                return fault;
        }

        return null;
    }

    /// <summary>The index of the one unknown that gives a parameter of the distribution to every unit; −1 if there is none.</summary>
    private int CommonUnknown(int j) => j >= 0 && Structure.Sources[j].IsPlain && Structure.Copies(j) == 1
        && Structure.First(j, 0) is var index && double.IsNaN(Known[index]) ? index : -1;

    private static double[] KnownOf(Structure structure, double[] known, int life) =>
        [.. structure.Sources.Select((source, j) => source.IsPlain ? known[structure.First(j, life)] : double.NaN)];

    /// <summary>What all lives have in common.</summary>
    private static Life Common(Structure structure, double[] known) => new(
        structure.Distribution,
        Enumerable.Range(0, structure.Lives).Select(life => KnownOf(structure, known, life))
            .Aggregate((common, own) => [.. common.Zip(own, (first, second) => first == second ? first : double.NaN)]));

    private static Source Measure(Structure structure, int j, string[] names, double[] known)
    {
        (Source source, UnitTable table) = (structure.Sources[j], structure.Table);
        if (source.Covariate >= 0)
            CheckCovariate(structure.Distribution, j, table, source.Covariate);
        if (source.Predictor is not { } predictor)
            return source;

        // All lives use one basis, so it leaves alone a column whose coefficient is known for any of them.
        bool[] isFree = [.. Enumerable.Repeat(true, predictor.Width)];
        string[] Own(int life) => names[structure.First(j, life)..][..predictor.Width];
        for (int life = 0; life < structure.Copies(j); life++)
        {
            bool[] own = Array.ConvertAll(known[structure.First(j, life)..][..predictor.Width], double.IsNaN);
            if (structure.Copies(j) > 1)
                new Orthogonaliser(predictor, table, Own(life), own).Run(row => structure.GroupOf(row) == life / structure.Causes);
            isFree = [.. isFree.Zip(own, (all, one) => all && one)];
        }

        return source with { Predictor = new Orthogonaliser(predictor, table, Own(0), isFree).Run() };
    }

    /// <exception cref="EBayesException">A value of the column lies outside the domain of the argument that it gives.</exception>
    public static void CheckCovariate(DistributionModel distribution, int parameter, UnitTable table, int variable)
    {
        (Parameter declared, Variable column) = (distribution.Parameters[parameter], table.Variables[variable]);
        for (int row = 0; row < table.Rows; row++)
        {
            if (!declared.Allows(column.Numbers![row]))
            {
                throw new EBayesException(Invariant($"{table.Place(row)}: {column.Name} is {column.Numbers[row]}, ")
                    + $"but {distribution.Word} needs it to be {declared.Requirement}.");
            }
        }
    }
}
