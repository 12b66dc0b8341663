namespace EBayes.Words;

/// <summary>Text that a user typed, and where: a flag, a method such as "WithLoss", or "study.toml, line 7, losses".</summary>
internal sealed record Word(string Text, string Place)
{
    /// <summary>Interprets the text, and puts the place in front of any complaint.</summary>
    public T Read<T>(Func<string, T> interpret)
    {
        try
        {
            return interpret(Text);
        }
        catch (EBayesException exception)
        {
            throw Error(exception.Message);
        }
    }

    public EBayesException Error(string message) => new($"{Place}: {message}");
}
