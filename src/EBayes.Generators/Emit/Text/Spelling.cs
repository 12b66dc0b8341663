using System.Globalization;

namespace EBayes.Generators.Emit.Text;

/// <summary>How a user's names and texts are written in C#.</summary>
internal static class Spelling
{
    private static readonly HashSet<string> Keywords =
    [
        .. ("abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum "
            + "event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long "
            + "namespace new null object operator out override params private protected public readonly ref return sbyte sealed short "
            + "sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual "
            + "void volatile while __arglist __makeref __reftype __refvalue "
            + "await extension field file record required scoped when with").Split(' '),
    ];

    public static string Identifier(string name) => Keywords.Contains(name) ? "@" + name : name;

    public static string Capitalised(string name) => char.ToUpperInvariant(name[0]) + name[1..];

    public static string Lowered(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    public static string Quoted(string text) => "\"" + string.Concat(text.Select(letter => letter switch
    {
        '"' or '\\' => "\\" + letter,
        '\n' => "\\n",
        _ when char.IsControl(letter) || char.IsSurrogate(letter) || letter is '\u2028' or '\u2029' =>
            "\\u" + ((int)letter).ToString("x4", CultureInfo.InvariantCulture),
        _ => letter.ToString(),
    })) + "\"";
}
