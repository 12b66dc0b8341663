using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>The likelihood of units that each have their own parameters, causes of failure, entry, cutoff and weight.</summary>
internal static class UnitSteps
{
    private const string Section = "Likelihood";

    public static IEnumerable<ExplainedStep> Of(Outline model)
    {
        yield return Sum(model);
        yield return Terms(model);
        if (model.Structure.Terms.Any())
        {
            yield return new(Section, "Chain rule",
                "The generated derivatives are in a unit's own parameters. Let the coefficient a multiply the unit's column y in the link "
                + "of θ, and b its column z in that of φ, and let a prime be a derivative in the link. The last term is there only if θ is "
                + "φ.",
                new Formula("∂ℓ/∂a = y · θ′ · ∂ℓ/∂θ",
                    @"\frac{\partial \ell}{\partial a} = y\,\theta'\,\frac{\partial \ell}{\partial \theta}"),
                new Formula("∂²ℓ/∂a∂b = y · z · (θ′ · φ′ · ∂²ℓ/∂θ∂φ + θ″ · ∂ℓ/∂θ)",
                    @"\frac{\partial^2 \ell}{\partial a\,\partial b} = y\,z \left(\theta'\,\phi'\,"
                    + @"\frac{\partial^2 \ell}{\partial \theta\,\partial \phi}"
                    + @" + \theta''\,\frac{\partial \ell}{\partial \theta}\right)"));
        }

        if (model.HasGroups || model.HasCauses)
            yield return Parts(model);
    }

    /// <summary>What becomes of r and T, where a tail is exp(−m · g(x)).</summary>
    public static ExplainedStep Statistic(Outline model, bool isSurvival)
    {
        (string w, string latexW) = model.Table.Weights is null ? ("", "") : ("w · ", @"w\,");
        string g = (isSurvival ? model.Table.Entries : model.Table.Cutoffs) is null ? "g(x)" : $"(g(x) − g({(isSurvival ? "e" : "c")}))";
        string reason = (model.HasGroups ? "Each group has its own, from its own units. " : "")
            + (model.HasCauses ? "Each cause has its own: r counts only its failures, while T sums over units of every cause. " : "")
            + (model.Structure.Covariates.Any() ? "Each unit's g takes that unit's covariates. " : "")
            + (model.Table.AltersLikelihood ? "Truncation and weights keep the form, and change only the sums. " : "");
        return new(Section, "r and T in this model", reason.TrimEnd(),
            new Formula($"r = Σ {(w.Length > 0 ? "w" : "1")}, over the failures",
                $@"r = \sum_{{\text{{failed}}}} {(w.Length > 0 ? "w" : "1")}"),
            new Formula($"T = Σ {w}{g}", $@"T = \sum {latexW}{g.Replace('−', '-')}"));
    }

    private static ExplainedStep Sum(Outline model)
    {
        (bool enters, bool isCut, bool isWeighted) =
            (model.Table.Entries is not null, model.Table.Cutoffs is not null, model.Table.Weights is not null);
        string seen =
            (enters, isCut) switch { (true, true) => "(S(e) − S(c))", (true, false) => " S(e)", (false, true) => " F(c)", _ => "" };
        string term = seen.Length == 0 ? "ℓ" : $"(ℓ − ln{seen})";
        string latex = term.Replace("ℓ", @"\ell").Replace("ln", @"\ln").Replace('−', '-');
        return new(Section, "Log-likelihood",
            "It sums a term ℓ over the units"
            + (model.Structure.Lives > 1 || model.Structure.Covariates.Any() ? ", each at its own parameters." : ".")
            + (enters ? " A unit is in the data only because it outlived its entry e." : "")
            + (isCut ? " A unit is in the data only because it failed by its cutoff c." : "")
            + (enters || isCut ? " So its term is divided by the chance of that, and its times are confined to where it could be seen."
                : "")
            + (isWeighted ? " Its weight w multiplies its logarithm." : "")
            + (model.Known.Length > 0 ? $" Here {Names.All(model.Known)}." : ""),
            new Formula($"ln L = Σ {(isWeighted ? "w · " : "")}{term}", $@"\ln L = \sum {(isWeighted ? @"w\," : "")}{latex}"));
    }

    private static ExplainedStep Terms(Outline model)
    {
        static Formula Term(string plain, string latex, string unit) =>
            new($"ℓ = {plain}, if it {unit}", $@"\ell = {latex} \quad \text{{if it {unit}}}");

        Formula running = Term("ln S(x)", @"\ln S(x)", "was still running at x");
        Formula Between(string how) => Term("ln(S(l) − S(u))", @"\ln\bigl(S(l) - S(u)\bigr)", $"failed between l and u{how}");
        const string Early = "For a unit found already failed, l is the start of its life, or its entry.";
        return !model.HasCauses
            ? new(Section, "A unit's term", Early, Term("ln f(x)", @"\ln f(x)", "failed at x"), running, Between(""))
            : new(Section, "A unit's term",
                $"A failure whose cause is unknown has the sum of the hazards. {Early} The integral is by quadrature.",
                Term("ln h_k(x) + ln S(x)", @"\ln h_k(x) + \ln S(x)", "failed at x by cause k"),
                Term("ln Σ h_k(x) + ln S(x)", @"\ln \sum_k h_k(x) + \ln S(x)", "failed at x by an unknown cause"),
                running,
                Term("ln ∫ h_k(t) · S(t) dt", @"\ln \int_l^u h_k(t)\,S(t)\,\mathrm{d}t", "failed between l and u by cause k"),
                Between(" by an unknown cause"));
    }

    private static ExplainedStep Parts(Outline model)
    {
        if (model.IsTied)
        {
            return new(Section, "One likelihood for all levels",
                "The levels share an unknown, so they are fitted together, and no closed form of a single sample applies.");
        }

        string groups =
            model.HasGroups ? "The likelihood is a product over the groups, which share no unknown, so each is solved apart. " : "";
        string causes = !model.HasCauses ? ""
            : model.Table.Cutoffs is not null ? "The chance of failing by the cutoff ties the causes together, so they are fitted as one. "
            : "If every failure has an exact time and a known cause, the likelihood is a product over the causes, and each is solved "
            + "apart: to one cause, a failure by another is a unit still running. Otherwise the causes are fitted as one. ";
        return new(Section, "Independent parts", $"{groups}{causes}A part that is solved apart keeps any closed form that it would have "
            + "alone. Chains, approximations and targets that span several parts use the whole likelihood.");
    }
}
