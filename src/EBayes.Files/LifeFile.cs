using EBayes.Files.Hosting;
using EBayes.Files.Reading;
using EBayes.Files.Reading.Sources;
using EBayes.Files.Storage;
using EBayes.Fitting;

namespace EBayes.Files;

/// <summary>Reads life data from CSV, TSV, plain text, xlsx or xls, and finds the roles of the columns.</summary>
/// <remarks>Read <see cref="LifeSample.Warnings"/>: it holds whatever could change the sample and was not certain.</remarks>
public static class LifeFile
{
    /// <summary>Reads a file.</summary>
    /// <exception cref="EBayesException">It cannot be read, or it could be read in two ways and no option says which.</exception>
    public static LifeSample Read(string path, ReadingOptions? options = null, CancellationToken cancellation = default)
    {
        using Stream stream = InputFile.Open(path);
        LifeSample sample = ReadStream(stream, path, options, cancellation);
        sample.Origin.Path = Path.GetFullPath(path);
        return sample;
    }

    /// <summary>Reads a whole stream, which it leaves open.</summary>
    /// <param name="stream">The bytes of a file.</param>
    /// <param name="name">What messages and reports call it.</param>
    /// <param name="options">What the reader should not guess.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="EBayesException">It cannot be read, or it could be read in two ways and no option says which.</exception>
    public static LifeSample ReadStream(
        Stream stream, string name, ReadingOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (options?.DecimalMark is not (null or '.' or ','))
            throw new EBayesException($"DecimalMark is '{options.DecimalMark}', but must be a point or a comma.");

        using var lent = new LentStream(stream, cancellation);
        try
        {
            return ProgramHost.Run(() => DataFile.Read(lent, name, options ?? new(), ProgramHost.Reword));
        }
        catch (EBayesException)
        {
            // A workbook's reader takes any failure of its stream for damage.
            cancellation.ThrowIfCancellationRequested();
            throw;
        }
    }
}
