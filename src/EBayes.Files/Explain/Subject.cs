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
    public Subject(Request request)
    {
        Request = request;
        Distribution = DistributionDeriver.Derive(FormulaFormat.Read(request.Model.Distribution.Formula));
        Unknowns = [.. request.Unknowns.Where(i => !request.Model.Distribution.Support.IsBoundedBy(i))];
        Forms = [.. Distribution.Forms.Where(form => Unknowns.Contains(form.Parameter))];
        Sufficient = Unknowns.Length == 1 ? Forms.FirstOrDefault() : null;
        FromDensity = Unknowns is [var only] ? Distribution.DensityForms.FirstOrDefault(form => form.Parameter == only) : null;
    }

    public Request Request { get; }

    public DistributionDerivation Distribution { get; }

    public int[] Unknowns { get; }

    /// <summary>The forms exp(−m · g(x)) that have an unknown in m.</summary>
    public Form[] Forms { get; }

    /// <summary>The form that reduces a sample to r and T, if there is one unknown and it has one.</summary>
    public Form? Sufficient { get; }

    /// <summary>The form that does so for complete data alone.</summary>
    public DensityForm? FromDensity { get; }

    /// <summary>k, where the likelihood is m^r · exp(−m · T) with m = θ^k; NaN for another m, and null with no r and T.</summary>
    public double? Power => Sufficient?.Power ?? FromDensity?.Power;

    /// <summary>Whether a gamma prior on the one unknown gives a gamma posterior.</summary>
    public bool IsConjugate => Power == 1;

    public bool IsBayesian => Request.Methods.Any(method => method != Method.Mle);

    /// <summary>Whether some method needs the posterior itself, in closed form or by quadrature.</summary>
    public bool IsExact => Uses(Method.Bayes) || Uses(Method.EBayes) || Uses(Method.Hierarchical);

    /// <summary>The data for which r and T are sufficient, to follow "For".</summary>
    public string SufficientData => Sufficient is null ? "complete data"
        : Sufficient.IsSurvival ? "complete or right-censored data"
        : Request.Model.IsAsPublished ? "complete or left-censored data, and as published also for right-censored data"
        : "complete or left-censored data";

    /// <summary>The values of a declaration's parameters or constants, as in "a = 1 and b = 2". Those that are NaN are left out.</summary>
    public static string Values(DeclaredModel model, double[] values) => string.Join(" and ", model.Parameters.Zip(values)
        .Where(pair => !double.IsNaN(pair.Second)).Select(pair => $"{pair.First.Name} = {Figure.Exact(pair.Second)}"));

    /// <summary>How a target depends on the m of the sufficient form.</summary>
    public FormLink LinkOf(Target target) => target is LifeTarget life && Sufficient is { } form
        ? life.Of(Request.Model.Life).LinkTo(form.IsSurvival ? Tail.Survival : Tail.Cdf)
        : FormLink.Other;

    public bool Uses(Method method) => Request.Methods.Contains(method);

    public string Name(int parameter) => Request.Model.Parameters[parameter].Name;
}
