using EBayes.Compiled;

namespace EBayes.Mcmc.Sampling;

/// <summary>How one unknown's chain begins, in each lane.</summary>
/// <param name="Value">Its first value.</param>
/// <param name="Deviation">About its posterior standard deviation, and that of its proposals unless it has a free step.</param>
/// <param name="FreeStep">The standard deviation of proposals on the unconstrained scale; 0 to propose in the declared parameter.</param>
internal readonly record struct Departure<T>(T Value, T Deviation, T FreeStep) where T : struct, IReal<T>;
