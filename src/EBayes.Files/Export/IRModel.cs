using EBayes.Targets;

namespace EBayes.Files.Export;

/// <summary>The parts of a script that depend on the kind of model.</summary>
internal interface IRModel
{
    /// <summary>The columns of the data that hold times.</summary>
    IEnumerable<string> Times { get; }

    string Data();

    string LogLikelihood();

    /// <summary>The search that defines <c>mle</c>.</summary>
    string Maximum();

    /// <summary>A target's maximum likelihood estimate, as a formula in <c>mle</c>.</summary>
    /// <exception cref="EBayesException">A script cannot express the target.</exception>
    string Estimate(Target target);
}
