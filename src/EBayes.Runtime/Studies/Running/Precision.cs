using EBayes.Studies.Measuring;

namespace EBayes.Running;

/// <summary>A target for the Monte Carlo error of an MSE, relative to that MSE.</summary>
internal readonly record struct Precision(double Relative)
{
    /// <summary>Whether the row has a finite MSE that is this precise. An error that does not exist is NaN, and meets no target.</summary>
    public bool IsMetBy(StudyRow row) => row.Mse is { } mse && mse.Mcse <= Relative * mse.Value;

    /// <summary>Whether a condition may stop: it has a finite MSE, and every one is this precise.</summary>
    public bool IsMetBy(StudyRow[] rows)
    {
        StudyRow[] finite = [.. rows.Where(row => row.Mse is { } mse && double.IsFinite(mse.Value))];
        return finite.Length > 0 && finite.All(IsMetBy);
    }
}
