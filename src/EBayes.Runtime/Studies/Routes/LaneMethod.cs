using EBayes.Compiled;
using EBayes.Studies.Measuring;

namespace EBayes.Studies.Routes;

/// <summary>A method that estimates from the samples of all lanes at once.</summary>
internal abstract class LaneMethod<T> where T : struct, IReal<T>
{
    /// <summary>Writes one vector of each of its columns, and notes the warnings of the lanes that it settles.</summary>
    /// <returns>The mask of the lanes that it settled. The others go to the safeguarded code of a single fit.</returns>
    public abstract T Estimate(Columns columns, int vector);
}
