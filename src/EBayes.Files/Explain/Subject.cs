using EBayes.Compiled;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Frontend;
using EBayes.Requests;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>A request, and the structure that its distribution has in its unknowns.</summary>
internal sealed class Subject
{
    public Subject(Request request) : this(request, Outline.Of(request))
    {
    }

    public Subject(Outline outline) : this(outline.OneLife, outline)
    {
    }

    private Subject(Request request, Outline? outline)
    {
        (Request, Outline) = (request = outline?.OneLife ?? request, outline);
        Distribution = DistributionDeriver.Derive(FormulaFormat.Read(request.Model.Distribution.Formula));
        Unknowns = [.. request.Unknowns.Where(i => !MustBeKnown(request.Model.Distribution, i))];
        Forms = [.. Distribution.Forms.Where(form => Unknowns.Contains(form.Parameter) && Survives(form))];
        Sufficient = Unknowns.Length == 1 ? Forms.FirstOrDefault() : null;
        FromDensity = Unknowns is [var only] && (outline is null || KeepsDensityForm(outline, only))
            ? Distribution.DensityForms.FirstOrDefault(form => form.Parameter == only)
            : null;
    }

    /// <summary>The request; where there is an <see cref="Outline"/>, for one life.</summary>
    public Request Request { get; }

    /// <summary>Null for one sample, plainly seen.</summary>
    public Outline? Outline { get; }

    /// <summary>Each prior, under the name of what it is for.</summary>
    public IEnumerable<(string Name, Prior Prior)> Priors => Outline is null
        ? Unknowns.Where(i => Request.Priors[i] is not null).Select(i => (Name(i), Request.Priors[i]!.Value))
        : from each in Outline.Priors
          group each by Phrase.Write(each.Prior.Model.Word, each.Prior.Constants) into same
          let names = same.Select(each => each.Name).ToArray()
          select (Names.All(names.Length > 4 ? [.. names[..3], $"{names.Length - 3} more"] : names), same.First().Prior);

    public DistributionDerivation Distribution { get; }

    public int[] Unknowns { get; }

    /// <summary>The forms exp(−m · g(x)) that have an unknown in m.</summary>
    public Form[] Forms { get; }

    /// <summary>The form that reduces a sample to r and T, if there is one unknown and it has one.</summary>
    public Form? Sufficient { get; }

    /// <summary>The form that does so for complete data alone.</summary>
    public DensityForm? FromDensity { get; }

    /// <summary>k, where the likelihood is m^r · exp(−m · T) with m = θ^k; NaN for another m, and null with no r and T.</summary>
    public double? Power => Sufficient?.Power ?? (IsBeta ? null : FromDensity?.Power);

    /// <summary>Whether the likelihood of complete data is θ^r · (1 − θ)^T in the one unknown.</summary>
    public bool IsBeta => FromDensity is { IsBeta: true };

    /// <summary>Whether a gamma prior on the one unknown gives a gamma posterior.</summary>
    public bool IsConjugate => Power == 1;

    public bool IsBayesian => Request.Methods.Any(method => method != Method.Mle);

    /// <summary>Whether some method needs the posterior itself, in closed form or by quadrature.</summary>
    public bool IsExact => Request.Methods.Any(MethodKinds.IsExact);

    /// <summary>The data for which r and T are sufficient, to follow "For".</summary>
    public string SufficientData => Sufficient is null ? "complete data"
        : Sufficient.IsSurvival ? $"complete or right-censored data{(Outline?.HasCauses == true ? " in which every cause is known" : "")}"
        : Request.Model.IsAsPublished ? "complete or left-censored data, and as published also for right-censored data"
        : "complete or left-censored data";

    /// <summary>Whether the model is solved as plain samples: one, or one for each group or cause.</summary>
    private bool HasPlainParts =>
        Outline is null or { IsTied: false, Table.AltersLikelihood: false } && Outline?.Structure.Covariates.Any() != true;

    /// <summary>Whether a parameter bounds the support of a distribution that cannot estimate it.</summary>
    public static bool MustBeKnown(DistributionModel distribution, int parameter) =>
        distribution.Support.IsBoundedBy(parameter) && !distribution.HasEdgeDerivatives;

    /// <summary>The values of a declaration's parameters or constants, as in "a = 1 and b = 2". Those that are NaN are left out.</summary>
    public static string Values(DeclaredModel model, double[] values) => string.Join(" and ", model.Parameters.Zip(values)
        .Where(pair => !double.IsNaN(pair.Second)).Select(pair => $"{pair.First.Name} = {Figure.Exact(pair.Second)}"));

    /// <summary>How a target depends on the m of the sufficient form.</summary>
    public FormLink LinkOf(Target target) => target is LifeTarget life && Sufficient is { } form
        && Outline?.HasCauses != true && Outline?.Structure.Covariates.Any() != true
        ? life.Of(Request.Model.Life).LinkTo(form.IsSurvival ? Tail.Survival : Tail.Cdf)
        : FormLink.Other;

    public bool Uses(Method method) => Request.Methods.Contains(method);

    public string Name(int parameter) => Request.Model.Parameters[parameter].Name;

    private static bool KeepsDensityForm(Outline model, int parameter) =>
        model is { HasCauses: false, IsTied: false, Table: { Entries: null, Cutoffs: null } } && model.Structure.Sources[parameter].IsPlain;

    /// <summary>
    /// Whether a form still gives r and T. Every term must be in its own tail, and the model must fall into parts with one unknown.
    /// </summary>
    private bool Survives(Form form) => Outline is not { } model
        || (Unknowns.Length == 1 && !model.IsTied && model.Structure.Sources[form.Parameter].IsPlain
            && (HasPlainParts || !double.IsNaN(form.Power))
            && (form.IsSurvival ? model.Table.Cutoffs is null : model.Table.Entries is null && !model.HasCauses));
}
