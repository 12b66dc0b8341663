using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace EBayes.Generators.Frontend;

/// <summary>Finds what defines a helper, a property or a field in the project's own source.</summary>
internal sealed class MemberSources(Compilation compilation, CancellationToken cancellation)
{
    // Binding is slow, and a helper may be inlined thousands of times.
    private readonly Dictionary<ISymbol, IOperation?> bound = new(SymbolEqualityComparer.Default);

    /// <summary>The member's body or initial value, or null if it has none here.</summary>
    public IOperation? Definition(ISymbol member) =>
        bound.TryGetValue(member, out IOperation? known) ? known : bound[member] = Bind(member);

    /// <summary>Whether a read-only member keeps the value that its source shows, which a static constructor could replace.</summary>
    public bool IsFixed(ISymbol member) =>
        member.ContainingType.StaticConstructors.All(constructor => constructor.IsImplicitlyDeclared)
            && Definition(member.OriginalDefinition) is not null;

    private IOperation? Bind(ISymbol member)
    {
        member = (member as IMethodSymbol)?.PartialImplementationPart ?? member;
        SyntaxNode? body = member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation) switch
        {
            BaseMethodDeclarationSyntax method => method.Body ?? (SyntaxNode?)method.ExpressionBody,
            LocalFunctionStatementSyntax local => local.Body ?? (SyntaxNode?)local.ExpressionBody,
            PropertyDeclarationSyntax property => property.ExpressionBody ?? (SyntaxNode?)property.Initializer,
            VariableDeclaratorSyntax variable => variable.Initializer,
            _ => null,
        };
        if (body is null || !compilation.ContainsSyntaxTree(body.SyntaxTree))
            return null;
        IOperation? operation = compilation.GetSemanticModel(body.SyntaxTree).GetOperation(body, cancellation);
        return operation is ISymbolInitializerOperation initializer ? initializer.Value : operation;
    }
}
