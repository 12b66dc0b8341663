using EBayes.Words;

namespace EBayes.Files.Output;

/// <summary>One entry of a table.</summary>
/// <param name="Text">What a reader sees.</param>
/// <param name="IsNumber">Whether the text is a figure that the tool formatted, such as "0.123 (0.004)", and not a user's text.</param>
internal sealed record Cell(string Text, bool IsNumber = false)
{
    public static Cell Empty { get; } = new("");

    public bool Bold { get; init; }

    public static implicit operator Cell(string? text) => text is null ? Empty : new(text);

    /// <summary>A number rounded for reading; empty if there is none.</summary>
    public static Cell Rounded(double? value, int digits = Figure.Digits) =>
        value is { } number && !double.IsNaN(number) ? new(Figure.Rounded(number, digits), IsNumber: true) : Empty;

    /// <summary>A number with all its digits, for a count or for CSV; empty if there is none.</summary>
    public static Cell Exact(double? value) =>
        value is { } number && !double.IsNaN(number) ? new(Figure.Exact(number), IsNumber: true) : Empty;
}
