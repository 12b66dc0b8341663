using EBayes.Compiled;

namespace EBayes.Hyperpriors;

/// <summary>A real function that takes a point in each lane.</summary>
internal interface ILaneFunction
{
    T At<T>(T x) where T : struct, IReal<T>;
}
