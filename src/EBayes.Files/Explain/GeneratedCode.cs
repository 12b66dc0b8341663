using EBayes.Generators.Driver;
using EBayes.Generators.Frontend;
using EBayes.Requests;

namespace EBayes.Files.Explain;

/// <summary>The C# that the generator writes for the declarations in a request, and for an estimator set that combines them.</summary>
internal static class GeneratedCode
{
    public static string Of(Request request)
    {
        IEnumerable<string?> files = request.Declarations().Distinct().Select(model => FormulaFormat.Read(model.Formula))
            .Select(declaration => DeclarationCompiler.Compile(TypeSite.TopLevel(declaration.Name), declaration).Source);
        string? set = SetCompiler.Compile(TypeSite.TopLevel("Estimators"), new RequestedSet(request).Declare()).Source;
        return string.Join('\n', files.Append(set));
    }
}
