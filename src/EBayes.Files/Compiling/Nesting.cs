using System.Text.RegularExpressions;
using EBayes.Words;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EBayes.Files.Compiling;

/// <summary>Refuses C# that nests so deeply that the compiler would overflow its stack, which ends the process, or take hours.</summary>
/// <remarks>
/// The compiler's lexer and parser recurse too, so the text is measured before they see it. That bounds what they have open at once.
/// A chain that they read in a loop, such as <c>else if</c>, still makes a deep tree for the later stages, so the tree is measured too.
/// </remarks>
internal sealed partial class Nesting
{
    private const int MostBrackets = 256;
    private const int MostTokens = 10_000;
    private const int MostTreeDepth = 2000;
    private const int MostTypes = 1000;

    /// <summary>Each string within another doubles the compiler's work.</summary>
    private const int MostInterpolations = 8;

    private readonly string path;
    private readonly string text;
    private readonly Stack<Bracket> brackets = [];

    /// <summary>For each open #if or #region, the depth of directives before it. An #elif counts as one level more.</summary>
    private readonly Stack<int> regions = [];

    private int at;
    private int directives;

    /// <summary>The brackets that are open, with each &lt; that may be one.</summary>
    private int depth;

    /// <summary>The tokens of the unfinished statements and arguments that enclose this point. Each could be one more level.</summary>
    private int tokens;

    private Nesting(ModelSource source)
    {
        (path, text) = (source.Path, source.Text.ReplaceLineEndings("\n"));
        brackets.Push(new(Tokens: 0, Depth: 0));
    }

    [GeneratedRegex("""\s+|//.*|/\*[\s\S]*?(?:\*/|\z)|#.*|[$@]{0,64}"+|'(?:\\.[^'\n]*|.)'|\w+|.""")]
    private static partial Regex Token { get; }

    public static void CheckText(ModelSource source) => new Nesting(source).Scan();

    public static void CheckTree(SyntaxTree tree)
    {
        EBayesException Refuse(SyntaxNode node, string what, int most) =>
            TooDeep(tree.FilePath, tree.GetLineSpan(node.Span).StartLinePosition.Line + 1, what, most);

        Stack<(SyntaxNode Node, int Depth)> pending = new([(tree.GetRoot(), 0)]);
        for (int types = 0; pending.TryPop(out (SyntaxNode Node, int Depth) next);)
        {
            if (next.Depth > MostTreeDepth)
                throw Refuse(next.Node, "levels of operators or statements", MostTreeDepth);

            // These are lists in the text, but the compiler nests each item in the one before.
            if (next.Node is QueryBodySyntax or TupleExpressionSyntax or TupleTypeSyntax or ParenthesizedVariableDesignationSyntax
                && next.Node.ChildNodes().Count() > MostBrackets)
            {
                throw Refuse(next.Node, "parts of a query or a tuple", MostBrackets);
            }

            if (next.Node is TypeDeclarationSyntax && ++types > MostTypes)
                throw Refuse(next.Node, "types, each of which may build on another", MostTypes);
            foreach (SyntaxNode child in next.Node.ChildNodes())
                pending.Push((child, next.Depth + 1));
        }
    }

    private static EBayesException TooDeep(string path, int line, string what, int most) =>
        new($"{path}, line {line}: the code nests too deeply to compile: over {Figure.Count(most)} {what}. Simplify it.");

    private void Scan()
    {
        while (at < text.Length)
        {
            Regex.ValueMatchEnumerator matches = Token.EnumerateMatches(text, at);
            ReadOnlySpan<char> token = text.AsSpan(at, matches.MoveNext() ? matches.Current.Length : 1);
            at += token.Length;
            if (!char.IsWhiteSpace(token[0]) && token is not ['/', '/' or '*', ..])
                Read(token);
            Require(depth <= MostBrackets, "brackets", MostBrackets);
            Require(tokens <= MostTokens, "names and operators in one expression or statement", MostTokens);
        }
    }

    private void Require(bool holds, string what, int most)
    {
        if (!holds)
            throw TooDeep(path, text.AsSpan(0, Math.Min(at, text.Length)).Count('\n') + 1, what, most);
    }

    private void Read(ReadOnlySpan<char> token)
    {
        Bracket open = brackets.Peek();
        switch (token)
        {
            case ['#', ..]:
                Directive(token[1..].TrimStart());
                break;
            case [.., '"']:
                OpenString(token);
                break;
            case "(" or "[" or "{":
                brackets.Push(new(++tokens, ++depth));
                break;
            case ":" when open.Around is not null:
                // The format of an interpolation is text.
                at = text.IndexOf('}', at) is >= 0 and var end ? end : text.Length;
                break;
            case ")" or "]" or "}" when brackets.Count > 1:
                brackets.Pop();
                (tokens, depth) = (open.Tokens, open.Depth - 1);
                if (open.Around is { } literal)
                    SkipString(literal);
                else if (token is "}")
                    EndStatement();
                break;
            case ";":
                EndStatement();
                break;
            case ",":
                tokens = open.Tokens;
                break;
            default:
                tokens++;
                depth = Math.Max(open.Depth, depth + (token is "<" ? 1 : token is ">" ? -1 : 0));
                break;
        }
    }

    private void EndStatement() => (tokens, depth) = (brackets.Peek().Tokens, brackets.Peek().Depth);

    private void Directive(ReadOnlySpan<char> line)
    {
        if (line.StartsWith("if") || line.StartsWith("region"))
            regions.Push(directives++);
        else if (line.StartsWith("el"))
            directives++;
        else if (line.StartsWith("end") && regions.TryPop(out int before))
            directives = before;
        Require(directives <= MostBrackets, "open directives", MostBrackets);
        bool isCondition = line.StartsWith("if") || line.StartsWith("elif");
        Require(!isCondition || line.CountAny('(', '!', '&', '|', '=') <= MostBrackets, "operators in a directive", MostBrackets);
    }

    private void OpenString(ReadOnlySpan<char> opening)
    {
        (int quotes, bool isVerbatim) = (opening.Count('"'), opening.Contains('@'));
        bool isRaw = quotes >= 3 && !isVerbatim;
        at -= isRaw ? 0 : quotes - 1;
        tokens++;
        SkipString(new(isRaw ? quotes : 1, opening.Count('$'), isVerbatim));
    }

    /// <summary>Moves past a string's text, to its end or into its next interpolation.</summary>
    private void SkipString(Literal literal)
    {
        bool isRaw = literal.Quotes > 1, isPlain = !isRaw && !literal.IsVerbatim;
        while (at < text.Length && !(isPlain && text[at] == '\n'))
        {
            char letter = text[at];
            int run = text.AsSpan(at).IndexOfAnyExcept(letter) is > 0 and var length ? length : text.Length - at;
            if (letter == '"' && isPlain)
                run = 1;

            // Outside a raw string, a doubled quote, brace or backslash stands for itself.
            bool isOdd = run % 2 == 1;
            at += run + (letter == '\\' && isPlain && isOdd ? 1 : 0);
            if (letter == '"' && (isRaw ? run >= literal.Quotes : isOdd))
                return;
            if (letter == '{' && literal.Dollars > 0 && (isRaw ? run >= literal.Dollars : isOdd))
            {
                brackets.Push(new(tokens, ++depth, literal));
                Require(brackets.Count(open => open.Around is not null) <= MostInterpolations, "interpolated strings", MostInterpolations);
                return;
            }
        }
    }

    /// <summary>An open bracket, with the counts just inside it, and the string around it if it opens an interpolation.</summary>
    private sealed record Bracket(int Tokens, int Depth, Literal? Around = null);

    /// <summary>How a string was opened.</summary>
    private sealed record Literal(int Quotes, int Dollars, bool IsVerbatim);
}
