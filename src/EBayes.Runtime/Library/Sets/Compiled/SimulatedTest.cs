using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>The life test of one replication, on the scale of θ · g(x), where it is free of θ.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SimulatedTest
{
    private protected SimulatedTest()
    {
    }

    /// <summary>Runs the test, and gives r and θ · T. They are NaN if the plan's censoring leaves no sufficient statistic.</summary>
    public abstract (double Failures, double Exposure) Draw();
}
