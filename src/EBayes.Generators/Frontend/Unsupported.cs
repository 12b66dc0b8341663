using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using static System.FormattableString;

namespace EBayes.Generators.Frontend;

/// <summary>Says what a construct is that no formula may hold, and what to write instead.</summary>
internal static class Unsupported
{
    public static string Describe(IOperation operation) => operation switch
    {
        IInvalidOperation => "This part of the formula does not compile. Correct the compiler's error here first.",
        IConditionalOperation or ISwitchOperation or ISwitchExpressionOperation =>
            "A formula cannot branch. To bound the support, put [Positive], [UnitInterval], [Above] or [Below] on the first argument; "
            + "for a kink, use Min, Max, Abs or Sign.",
        ILoopOperation => "A formula cannot loop. Write its terms out, or use a function of EBayes.Special.",
        IThrowOperation or ITryOperation =>
            "A formula cannot throw or catch. State each argument's domain with an attribute such as [Positive].",
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ExclusiveOr } => "'^' is not a power in C#. Write 'Pow(x, y)'.",
        IBinaryOperation or IUnaryOperation or ICompoundAssignmentOperation or IIncrementOrDecrementOperation =>
            "A formula's operators are +, -, * and / on doubles. Write it with those, or with Pow.",
        IConversionOperation => "This conversion rounds, so it has no derivative. Keep every value a double.",
        IMemberReferenceOperation { Member.Name: var name } =>
            $"The value of '{name}' is not known when the code is compiled. Make it a 'const', or an argument of the formula.",
        IVariableDeclaratorOperation or ILocalReferenceOperation => "A local needs a value. Write 'double name = …;'.",
        _ => "A formula holds only arithmetic on doubles, constants, locals, static helpers and elementary functions. Write it with those.",
    };

    public static string LostRemainder(IBinaryOperation division, double exact)
    {
        string quotient = exact * 1000 % 1 == 0 ? Invariant($"'{exact}' or ") : "";
        return Invariant($"'{division.Syntax}' is integer division and equals {division.ConstantValue.Value}. ")
            + Invariant($"Write {quotient}'{division.LeftOperand.ConstantValue.Value}.0 / {division.RightOperand.Syntax}'.");
    }
}
