using EBayes.Compiled;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Sets;
using EBayes.Requests;
using EBayes.Targets;
using SetMethod = EBayes.Generators.Frontend.Sets.Method;

namespace EBayes.Files.Explain;

/// <summary>The estimator set that a user would declare to get a request's estimates, without their intervals.</summary>
internal sealed class RequestedSet(Request request)
{
    private readonly MemberNames names = new([]);

    public SetDeclaration Declare()
    {
        int[] unknowns = [.. request.Unknowns.Where(i => !request.Model.Distribution.Support.IsBoundedBy(i))];
        Estimator[] rows = request.Estimators();
        return new(
            Refer(request.Model.Distribution),
            [.. unknowns],
            [
                .. request.Targets.Where(target => !target.IsParameter || unknowns.Contains(target.Parameter))
                    .Select(target => Declare(target, unknowns.Length)),
            ],
            [.. rows.Select(row => row.Loss).OfType<Loss>().Distinct().Select(Declare)],
            [.. rows.Select(row => row.Hyperprior).OfType<Hyperprior>().Distinct().Select(Declare)],
            [.. rows.Select(row => Enum.Parse<SetMethod>(row.Method.ToString())).Distinct().Order().DefaultIfEmpty(SetMethod.Mle)],
            BayesIsOptional: false,
            new(Confidence: null, Credible: null, request.Level, request.Draws, Details: false, request.Model.IsAsPublished));
    }

    private static Reference Refer(DeclaredModel model)
    {
        Declaration declaration = FormulaFormat.Read(model.Formula);
        return new(declaration, null, declaration.Name);
    }

    private static string Stem(DeclaredModel model, Kind kind) => Word.Stem(FormulaFormat.Read(model.Formula).Name, kind);

    private static SetDensity Declare(HyperDensity density)
    {
        if (density.Model is null)
            return SetDensity.Fixed(density.Lower);
        double[] bounds = density.Lower != 0 ? [density.Lower, density.Upper] : density.Upper != 1 ? [density.Upper] : [];
        string word = Word.With(density.Model.Word, [.. density.Constants, .. bounds]);
        return new(word, Refer(density.Model), [.. density.Constants], density.Lower, density.Upper);
    }

    private static SetHyperTerm Declare(HyperTerm term) =>
        new(term.Parameter, Declare(term.First), Declare(term.Second), term.IsGamma ? null : Refer(term.Prior));

    /// <summary>Only a set that has no target but one unknown has closed forms, so any other needs no more than its word.</summary>
    private SetTarget Declare(Target target, int unknowns) => new(unknowns > 1 ? names.ForUnknown(target.Word) : "", target.Word);

    private SetLoss Declare(Loss loss) =>
        new(names.ForUnknown(Stem(loss.Model, Kind.Loss)), loss.Word, Refer(loss.Model), [.. loss.Constants], loss.Balance);

    private SetHyperprior Declare(Hyperprior hyperprior) =>
        new(names.ForUnknown(Declare(hyperprior.Terms[0]).Stem), [.. hyperprior.Terms.Select(Declare)]);
}
