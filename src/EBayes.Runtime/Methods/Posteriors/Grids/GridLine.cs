using EBayes.Quadrature;

namespace EBayes.Posteriors.Grids;

/// <summary>One line of a grid: where its nodes stand among all of them, and the coordinate that it holds fixed.</summary>
internal readonly record struct GridLine(Line Line, int Start, double Outer)
{
    public int End => Start + Line.Count;
}
