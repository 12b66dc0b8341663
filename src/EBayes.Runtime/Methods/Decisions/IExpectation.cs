namespace EBayes.Decisions;

/// <summary>A distribution of a target that can average a penalty.</summary>
internal interface IExpectation
{
    /// <summary>The expectation; NaN if it cannot be computed accurately.</summary>
    double Expect(Penalty penalty);
}
