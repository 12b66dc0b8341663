using EBayes.Data;

namespace EBayes.Studies.Extremes;

/// <summary>Samples that grow steadily more extreme and less likely with a distance, from an ordinary one at 0.</summary>
/// <param name="Kind">The same for paths on which different tests are extreme in the same way.</param>
/// <param name="Reach">The distance beyond which a double no longer serves.</param>
/// <param name="At">The sample at a distance.</param>
internal sealed record SamplePath(string Kind, double Reach, Func<double, ExtremeSample> At);

/// <summary>A sample with its chance.</summary>
/// <param name="Data">The sample; null if it is taken not to occur.</param>
/// <param name="Truth">All the true parameters.</param>
/// <param name="Rarity">About −ln of the chance of a sample as extreme.</param>
/// <param name="Exponent">The leading term of the rarity, against which growth is measured.</param>
internal sealed record ExtremeSample(LifeData? Data, double[] Truth, double Rarity, double Exponent);
