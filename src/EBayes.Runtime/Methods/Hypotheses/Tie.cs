namespace EBayes.Hypotheses;

/// <summary>A constraint that makes one parameter a weighted sum of others, or 0 if there are none.</summary>
internal sealed record Tie(int Index, (int Other, double Weight)[] Terms);
