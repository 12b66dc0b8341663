namespace EBayes.Files.Pages.Charts;

/// <summary>A colour, with the number of a marker's shape that tells it apart in grey print.</summary>
internal sealed record Ink(string Colour, int Shape = 0)
{
    private static readonly string[] Colours = ["#0b62a4", "#d55e00", "#009e73", "#b5519c", "#c79a00", "#56b4e9"];

    /// <summary>How many inks differ.</summary>
    public static int Count => Colours.Length;

    public static Ink Data { get; } = new("#1c2733");

    public static Ink Guide { get; } = new("#7b8794");

    public static Ink Of(int index) => new(Colours[index % Count], index % Count);
}
