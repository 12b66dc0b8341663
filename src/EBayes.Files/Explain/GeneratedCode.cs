using EBayes.Compiled;
using EBayes.Generators.Derivation.Sets;
using EBayes.Generators.Driver;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Sets;
using EBayes.Requests;
using EBayes.Targets;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EBayes.Files.Explain;

/// <summary>The generated members that a request runs, cut from the text that the generator writes, estimators first.</summary>
internal static class GeneratedCode
{
    public static string Of(Subject subject, bool isStudy)
    {
        Request request = subject.Request;
        var used = new UsedMembers(subject, isStudy);
        IEnumerable<string> parts =
        [
            .. subject.Outline is null ? ClosedForms(subject) : [],
            .. from transform in subject.Outline?.Transforms ?? []
               select Excerpt($"The transform {transform.Word}.", transform, _ => true),
            .. from target in request.Targets.OfType<DeclaredTarget>().Select(target => target.Model).Distinct()
               select Excerpt($"The target {target.Word}.", target, method => method.Identifier.Text is "Value" or "Derivatives"),
            .. from loss in request.Losses.DistinctBy(loss => loss.Model)
               select Excerpt($"The loss {loss.Model.Word}: {used.Purpose(loss)}", loss.Model, used.Of(loss)),
            Excerpt($"The distribution {request.Model.Word}.", request.Model.Distribution, used.OfDistribution()),
            .. from prior in request.Declarations().OfType<PriorModel>().Distinct()
               select Excerpt($"The prior {prior.Word}.", prior, used.OfPrior()),
            .. from density in request.Declarations().OfType<HyperpriorModel>().Distinct()
               select Excerpt($"The hyperprior density {density.Word}.", density, used.OfHyperprior()),
        ];
        return string.Join('\n', parts.Where(part => part.Length > 0));
    }

    private static IEnumerable<string> ClosedForms(Subject subject)
    {
        SetDeclaration set = new RequestedSet(subject.Request).Declare();
        if ((subject.IsExact && !PosteriorSteps.IsGamma(subject)) || !SetDeriver.Derive(set).IsFused)
            yield break;

        const string Heading = "The estimators, as an estimator set for this request runs them.\n"
            + "// The tool takes the same rules from the members below, and averages them over a hyperprior by quadrature.";
        yield return Excerpt(Heading, SetCompiler.Compile(TypeSite.TopLevel("Estimators"), set).Source!, member =>
            member is FieldDeclarationSyntax { Modifiers: [_, { Text: "const" }] }
            || member is StructDeclarationSyntax { BaseList: not null }
            || member is MethodDeclarationSyntax { Identifier.Text: "TryReplicate" or "TryClosedForm" });
    }

    private static string Excerpt(string heading, DeclaredModel model, Func<MethodDeclarationSyntax, bool> isUsed)
    {
        Declaration declaration = FormulaFormat.Read(model.Formula);
        string source = DeclarationCompiler.Compile(TypeSite.TopLevel(declaration.Name), declaration).Source!;
        return Excerpt(heading, source, member => member is MethodDeclarationSyntax method && isUsed(method));
    }

    /// <summary>Some members with their comments, moved to the margin; empty if there are none.</summary>
    private static string Excerpt(string heading, string source, Func<MemberDeclarationSyntax, bool> isUsed)
    {
        string[] members =
        [
            .. from member in CSharpSyntaxTree.ParseText(source).GetRoot().DescendantNodes().OfType<MemberDeclarationSyntax>()
               where isUsed(member)
               let lines = member.ToFullString().Trim('\n').Split('\n')
               let margin = lines[0].Length - lines[0].TrimStart().Length
               select string.Concat(lines.Select(line => $"{line[Math.Min(margin, line.Length)..]}\n")),
        ];
        return members.Length == 0 ? "" : $"// {heading}\n\n{string.Join('\n', members)}";
    }
}
