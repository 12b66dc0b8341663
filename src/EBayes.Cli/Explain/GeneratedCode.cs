using EBayes.Compiled;
using EBayes.Generators.Driver;
using EBayes.Generators.Frontend;
using EBayes.Requests;

namespace EBayes.Cli.Explain;

/// <summary>The C# that the generator writes for the declarations in a request, and for an estimator set that combines them.</summary>
internal static class GeneratedCode
{
    public static string Of(Request request)
    {
        DeclaredModel[] models =
        [
            request.Distribution,
            .. request.Priors.OfType<Prior>().Select(prior => prior.Model),
            .. request.Losses.Select(loss => loss.Model),
            .. request.Hyperpriors.SelectMany(hyperprior => new[] { hyperprior.Shape.Model, hyperprior.Rate.Model }),
        ];
        IEnumerable<string?> files = models.Distinct().Select(model => FormulaFormat.Read(model.Formula))
            .Select(declaration => DeclarationCompiler.Compile(TypeSite.TopLevel(declaration.Name), declaration).Source);
        string? set = SetCompiler.Compile(TypeSite.TopLevel("Estimators"), new RequestedSet(request).Declare()).Source;
        return string.Join('\n', files.Append(set));
    }
}
