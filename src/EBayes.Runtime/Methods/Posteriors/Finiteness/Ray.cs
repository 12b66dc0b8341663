namespace EBayes.Posteriors.Finiteness;

/// <summary>A run of a survey's probes that leads toward one end of an axis.</summary>
/// <remarks>A branch has as its origin the probe of the ridge that it leaves, if the ridge was found there.</remarks>
internal readonly record struct Ray(RayKind Kind, int Axis, int Start, int End, int Origin = -1, Restraint Restraint = Restraint.None);

/// <summary>What the priors promise beyond the end of a ray that overflow has cut short.</summary>
internal enum Restraint
{
    None,

    /// <summary>The posterior falls in the end.</summary>
    Proper,

    /// <summary>It falls faster than any exponential, as under a normal prior.</summary>
    Light,
}

internal enum RayKind
{
    /// <summary>From the centre, with the other unknowns held.</summary>
    Central,

    /// <summary>From the centre, with the other unknowns integrated out.</summary>
    Ridge,

    /// <summary>From a point on a ridge, across it.</summary>
    Branch,
}

/// <summary>One point of a ray.</summary>
/// <param name="Position">How far along the ray it lies.</param>
/// <param name="LogDensity">The log posterior per unit of position, without the terms that depend on open constants.</param>
internal readonly record struct Probe(double Position, double LogDensity);
