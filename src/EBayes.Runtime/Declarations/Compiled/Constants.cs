using static System.FormattableString;

namespace EBayes.Compiled;

/// <summary>Checks the constants given to a declaration.</summary>
internal static class Constants
{
    public static void Check(DeclaredModel model, ReadOnlySpan<double> constants)
    {
        IReadOnlyList<Parameter> parameters = model.Parameters;
        if (constants.Length != parameters.Count)
        {
            throw new EBayesException(parameters.Count == 0
                ? $"{model.Word} takes no constants."
                : $"{model.Word} is written {Signature(model)}.");
        }

        for (int i = 0; i < constants.Length; i++)
            Check(model, parameters[i], constants[i]);
    }

    public static void Check(DeclaredModel model, Parameter parameter, double value)
    {
        if (!parameter.Allows(value))
            throw new EBayesException(Invariant($"{parameter.Name} is {value}, but {model.Word} needs it to be {parameter.Requirement}."));
    }

    /// <summary>A declaration's word with the names of its constants, as in <c>gamma:shape,rate</c>.</summary>
    public static string Signature(DeclaredModel model) =>
        model.Parameters.Count == 0 ? model.Word : $"{model.Word}:{string.Join(',', model.Parameters.Select(parameter => parameter.Name))}";
}
