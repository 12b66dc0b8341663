using EBayes.Compiled;

namespace EBayes.Words;

/// <summary>Compiles composed words. That takes the C# compiler, so the one implementation is in <c>EBayes.Files</c>.</summary>
internal abstract class Composer
{
    private static Composer? instance;

    /// <exception cref="EBayesException">The program does not have that assembly.</exception>
    public static Composer Get(Recipe recipe) => instance ??=
        Type.GetType("EBayes.Files.Compiling.WordCompiler, EBayes.Files") is { } type
            ? (Composer)Activator.CreateInstance(type)!
            : throw new EBayesException(
                $"{recipe.Word} must be compiled, which this program cannot do. Declare it as a partial class marked "
                + $"[Distribution<{(recipe.Bases.Length == 1 ? "TFamily, TBase" : "TFamily, TFirst, TSecond")}>], "
                + "or reference the package EBayes.Files.");

    /// <exception cref="EBayesException">The bases do not suit the family, or the result is too large.</exception>
    public abstract DistributionModel Compose(Recipe recipe);
}
