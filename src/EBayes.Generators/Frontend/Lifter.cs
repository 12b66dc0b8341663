using System.Globalization;
using EBayes.Generators.Algebra;
using EBayes.Generators.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Scope = System.Collections.Generic.Dictionary<Microsoft.CodeAnalysis.ISymbol, EBayes.Generators.Algebra.Expr>;

namespace EBayes.Generators.Frontend;

/// <summary>Turns a method's body into one formula, with its locals and helpers inlined.</summary>
/// <remarks>After a problem it goes on with a placeholder, so that one build shows every problem.</remarks>
internal sealed class Lifter(Compilation compilation, List<Problem> problems, CancellationToken cancellation)
{
    private static readonly Expr Placeholder = new Constant(1);
    private readonly HashSet<ISymbol> open = new(SymbolEqualityComparer.Default);
    private readonly MemberSources sources = new(compilation, cancellation);
    private readonly FormulaBudget budget = new();

    /// <summary>The formula, over a variable for each double and the index of the base for each <c>ILife</c>.</summary>
    public Expr Lift(IMethodSymbol method, IEnumerable<Expr> values)
    {
        SyntaxNode syntax = method.DeclaringSyntaxReferences[0].GetSyntax(cancellation);
        Expr body = Inline(method, Bind(method, values, []), syntax);
        if (!budget.Allows(body))
            problems.Add(new(Rule.TooLarge, Place.Of(method), FormulaBudget.Message));
        return body;
    }

    private static Scope Bind(IMethodSymbol method, IEnumerable<Expr> values, Scope captured)
    {
        var scope = new Scope(captured, SymbolEqualityComparer.Default);
        method = method.PartialImplementationPart ?? method;
        foreach ((IParameterSymbol parameter, Expr value) in method.Parameters.Zip(values, (parameter, value) => (parameter, value)))
            scope[parameter] = value;
        return scope;
    }

    private static bool IsInteger(ITypeSymbol? type) => type?.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    private static bool IsDouble(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Double;

    private static Expr Negate(Expr value) =>
        value is Constant constant ? new Constant(-constant.Value) : KnownFunctions.Times(new Constant(-1), value);

    /// <summary>The value of a helper, a property or a field, from its source.</summary>
    private Expr Inline(ISymbol member, Scope scope, SyntaxNode use)
    {
        if (sources.Definition(member) is not { } definition)
        {
            return Report(Rule.UnknownFunction, use,
                $"'{member.Name}' has no body that EBayes can read. Write it as a static method in this project.");
        }

        if (!open.Add(member))
            return Report(Rule.Recursion, use, $"'{member.Name}' refers to itself. Write the formula without recursion.");
        Expr value = definition is IBlockOperation block
            ? Run(block, scope) ?? Report(Rule.UnsupportedConstruct, use, $"'{member.Name}' returns no value. End it with a 'return'.")
            : Value(definition, scope);
        open.Remove(member);
        return value;
    }

    /// <summary>Runs a statement, and gives the value that it returns, if it does.</summary>
    private Expr? Run(IOperation statement, Scope scope)
    {
        switch (statement)
        {
            case IBlockOperation or IVariableDeclarationGroupOperation or IVariableDeclarationOperation or IExpressionStatementOperation:
                return statement.ChildOperations.Select(child => Run(child, scope)).FirstOrDefault(value => value is not null);
            case IReturnOperation { ReturnedValue: { } returned }:
                return Value(returned, scope);
            case IVariableDeclaratorOperation { Symbol.IsRef: false } declarator:
                if (declarator.Initializer is { } initializer)
                    scope[declarator.Symbol] = Value(initializer.Value, scope);
                return null;
            case ISimpleAssignmentOperation assignment when Assignable(assignment) is { } target:
                scope[target] = Value(assignment.Value, scope);
                return null;
            case ICompoundAssignmentOperation assignment when Assignable(assignment) is { } target && IsDouble(assignment.Type):
                scope[target] = Arithmetic(assignment, assignment.OperatorKind, assignment.Target, assignment.Value, scope);
                return null;
            case ILocalFunctionOperation or IEmptyOperation:
                return null;
            default:
                return Refuse(statement);
        }
    }

    /// <summary>The variable assigned, unless a local function captured it: the function's scope is a copy.</summary>
    private ISymbol? Assignable(IAssignmentOperation assignment)
    {
        ISymbol? target = (assignment.Target as ILocalReferenceOperation)?.Local
            ?? (ISymbol?)(assignment.Target as IParameterReferenceOperation)?.Parameter;
        ISymbol? owner = assignment.SemanticModel!.GetEnclosingSymbol(assignment.Syntax.SpanStart, cancellation);
        return SymbolEqualityComparer.Default.Equals(target?.ContainingSymbol, owner) ? target : null;
    }

    private Expr Value(IOperation operation, Scope scope)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!budget.TryEnter())
            return Placeholder;
        Expr value = operation.ConstantValue.HasValue ? Number(operation) : Formula(operation, scope);
        budget.Leave();
        return value;
    }

    private Expr Formula(IOperation operation, Scope scope) => operation switch
    {
        IParameterReferenceOperation reference when scope.TryGetValue(reference.Parameter, out Expr? value) => value,
        ILocalReferenceOperation reference when scope.TryGetValue(reference.Local, out Expr? value) => value,
        IConversionOperation { Operand: IThrowOperation or { Type.TypeKind: TypeKind.Error } } conversion =>
            Value(conversion.Operand, scope),
        IConversionOperation { OperatorMethod: null, Operand: var operand }
            when IsDouble(operation.Type) && (IsDouble(operand.Type) || IsInteger(operand.Type)) => Value(operand, scope),
        IUnaryOperation { OperatorMethod: null, OperatorKind: UnaryOperatorKind.Plus } plus => Value(plus.Operand, scope),
        IUnaryOperation { OperatorMethod: null, OperatorKind: UnaryOperatorKind.Minus } minus => Negate(Value(minus.Operand, scope)),
        IBinaryOperation { OperatorMethod: null } binary =>
            Arithmetic(binary, binary.OperatorKind, binary.LeftOperand, binary.RightOperand, scope),
        IInvocationOperation invocation => Invoke(invocation, scope),
        IFieldReferenceOperation { Field: { IsStatic: true, IsReadOnly: true } field } when sources.IsFixed(field) =>
            Inline(field.OriginalDefinition, [], operation.Syntax),
        IPropertyReferenceOperation { Property: { IsStatic: true, IsReadOnly: true } property } when sources.IsFixed(property) =>
            Inline(property.OriginalDefinition, [], operation.Syntax),
        _ => Refuse(operation),
    };

    private Expr Arithmetic(IOperation operation, BinaryOperatorKind kind, IOperation left, IOperation right, Scope scope) => kind switch
    {
        _ when operation.Type is null or { TypeKind: TypeKind.Error } =>
            Refuse(operation.Descendants().FirstOrDefault(part => part is IInvalidOperation) ?? operation),
        _ when !IsDouble(operation.Type) && !IsInteger(operation.Type) => Refuse(operation),
        BinaryOperatorKind.Add => new Sum([Value(left, scope), Value(right, scope)]),
        BinaryOperatorKind.Subtract => new Sum([Value(left, scope), Negate(Value(right, scope))]),
        BinaryOperatorKind.Multiply => KnownFunctions.Times(Value(left, scope), Value(right, scope)),
        BinaryOperatorKind.Divide when IsDouble(operation.Type) => KnownFunctions.Over(Value(left, scope), Value(right, scope)),
        BinaryOperatorKind.Divide => Report(Rule.IntegerDivision, operation.Syntax,
            $"'{operation.Syntax}' is integer division, which drops the remainder. Write '(double)({left.Syntax}) / {right.Syntax}'."),
        _ => Refuse(operation),
    };

    private Expr Invoke(IInvocationOperation invocation, Scope scope)
    {
        IMethodSymbol method = invocation.TargetMethod.OriginalDefinition;
        if (KnownFunctions.IsLife(method.ContainingType) && Enum.TryParse("Life" + method.Name, out Function ofLife))
            return new Call(
                ofLife, [invocation.Arguments is [var at] ? Value(at.Value, scope) : Expr.Zero, Value(invocation.Instance!, scope)]);

        bool isLocal = method.MethodKind == MethodKind.LocalFunction;
        if (!(method.IsStatic || isLocal) || method.IsVirtual || method.Parameters.Any(p => p.RefKind is RefKind.Ref or RefKind.Out))
        {
            return Report(Rule.UnknownFunction, invocation.Syntax,
                $"'{method.Name}' is not a plain function. Write it as a static method that takes its arguments by value.");
        }

        Expr[] arguments = [.. invocation.Arguments.OrderBy(a => a.Parameter?.Ordinal).Select(argument => Value(argument.Value, scope))];
        if (KnownFunctions.IsLibrary(method.ContainingType))
        {
            return KnownFunctions.Apply(method.Name, arguments) ?? Report(Rule.UnknownFunction, invocation.Syntax,
                $"EBayes cannot derive from '{method.Name}'. {KnownFunctions.Advice(method.Name)}");
        }

        return Imported(method, arguments, invocation.Syntax)
            ?? Inline(method, Bind(method, arguments, isLocal ? scope : []), invocation.Syntax);
    }

    /// <summary>A call to the formula of a declaration in another assembly; null if the method is anything else.</summary>
    private Expr? Imported(IMethodSymbol method, Expr[] arguments, SyntaxNode use)
    {
        try
        {
            if (StoredDeclaration.Of(method.ContainingType) is not { } stored || stored.Role.MethodName() != method.Name
                || method.DeclaredAccessibility != Accessibility.Public || stored.Lives > 0
                || method.Parameters.Any(p => ArgumentReader.IsLife(p) && arguments[p.Ordinal] != Expr.Zero))
            {
                return null;
            }

            Dictionary<Expr, Expr> values = method.Parameters.ToDictionary(Expr (p) => new Variable(p.Name), p => arguments[p.Ordinal]);
            return arguments.All(budget.Allows) ? stored.Body.Substitute(values) : arguments.First(argument => !budget.Allows(argument));
        }
        catch (FormatException cause)
        {
            return Report(Rule.UnreadableFormat, use, StoredDeclaration.Unreadable(method.ContainingType, cause));
        }
    }

    private Expr Number(IOperation operation)
    {
        if (operation.ConstantValue.Value is null or string or bool or char)
            return Refuse(operation);
        CheckDivisions(operation);
        double value = Convert.ToDouble(operation.ConstantValue.Value, CultureInfo.InvariantCulture);
        return double.IsNaN(value) || double.IsInfinity(value)
            ? Report(Rule.UnsupportedConstruct, operation.Syntax, $"'{operation.Syntax}' is not finite. Write a finite number.")
            : new Constant(value);
    }

    /// <summary>
    /// The C# compiler has folded a constant already, so this looks through it, and the named constants in it, for a lost remainder.
    /// </summary>
    private void CheckDivisions(IOperation constant)
    {
        foreach (IOperation part in constant.DescendantsAndSelf())
        {
            if (part is IBinaryOperation { OperatorKind: BinaryOperatorKind.Divide, ConstantValue.HasValue: true } division
                && IsInteger(part.Type))
            {
                double exact = Convert.ToDouble(division.LeftOperand.ConstantValue.Value, CultureInfo.InvariantCulture)
                    / Convert.ToDouble(division.RightOperand.ConstantValue.Value, CultureInfo.InvariantCulture);
                if (exact != Math.Truncate(exact))
                    Report(Rule.IntegerDivision, part.Syntax, Unsupported.LostRemainder(division, exact));
            }
            else if (part is IFieldReferenceOperation { Field: var field } && sources.Definition(field) is { } definition
                && budget.TryEnter())
            {
                CheckDivisions(definition);
                budget.Leave();
            }
        }
    }

    private Expr Refuse(IOperation operation) => Report(Rule.UnsupportedConstruct, operation.Syntax, Unsupported.Describe(operation));

    private Expr Report(Rule rule, SyntaxNode syntax, string message)
    {
        problems.Add(new(rule, Place.Of(syntax), message));
        return Placeholder;
    }
}
