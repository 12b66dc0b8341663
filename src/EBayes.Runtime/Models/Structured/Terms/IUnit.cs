namespace EBayes.Structured;

/// <summary>What the terms of a regression read of one unit.</summary>
internal interface IUnit
{
    /// <summary>The value of a regressor that is no factor.</summary>
    double Value(Regressor regressor);

    /// <summary>The index of its level in a column of the model's table.</summary>
    int Level(int variable);
}
