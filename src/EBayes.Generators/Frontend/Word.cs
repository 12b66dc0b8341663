using System.Text.RegularExpressions;
using EBayes.Generators.Algebra;

namespace EBayes.Generators.Frontend;

/// <summary>The name that flags, study files and output use for a declaration.</summary>
internal static class Word
{
    /// <summary>The class's name less its kind: <c>Gamma</c> for <c>GammaPrior</c>.</summary>
    public static string Stem(string className, Kind kind)
    {
        string suffix = kind.ToString();
        string stem = className.EndsWith(suffix, StringComparison.Ordinal) ? className[..^suffix.Length] : className;
        return stem.Trim('_').Length > 0 ? stem : className;
    }

    public static string Of(string className, Kind kind)
    {
        string parted = Regex.Replace(Stem(className, kind), @"(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})", "_");
        string word = string.Join("-", parted.Split(['_'], StringSplitOptions.RemoveEmptyEntries)).ToLowerInvariant();
        return word.Length > 0 ? word : className;
    }

    /// <summary>The word with its constants: <c>linex:1.5</c>.</summary>
    public static string With(string word, double[] constants) =>
        constants.Length == 0 ? word : $"{word}:{string.Join(",", constants.Select(InfixPrinter.Digits))}";

    /// <summary>Two words are the same if their keys are.</summary>
    public static string Key(string word) => word.Replace("-", "");
}
