namespace EBayes.Words;

/// <summary>Makes sentences of the phrases that the runtime gives as reasons.</summary>
internal static class Sentence
{
    /// <summary>The text with a full stop, unless it has one.</summary>
    public static string End(string text) => text is [.., '.' or '?' or '!'] ? text : $"{text}.";
}
