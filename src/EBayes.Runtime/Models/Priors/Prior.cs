using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Models;

namespace EBayes;

/// <summary>A declared prior with its constants. Each <c>[Prior]</c> class makes one with its generated <c>With</c> method.</summary>
public readonly struct Prior
{
    internal const int MostConstants = 6;
    private readonly ConstantBuffer constants;
    private readonly int count;

    /// <summary>Binds a compiled prior to its constants.</summary>
    /// <exception cref="EBayesException">A constant is missing or outside its domain, or the bounds leave no room.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Prior(PriorModel model, params ReadOnlySpan<double> constants)
    {
        Compiled.Constants.Check(model, constants);
        if (!(model.Support.Lower(constants) < model.Support.Upper(constants)))
            throw new EBayesException($"{model.Word} has no mass with these constants. Its lower bound must be below its upper bound.");
        Model = model;
        count = constants.Length;
        constants.CopyTo(this.constants);
    }

    internal PriorModel Model { get; }

    [UnscopedRef]
    internal ReadOnlySpan<double> Constants => constants[..count];

    [InlineArray(MostConstants)]
    private struct ConstantBuffer
    {
        private double first;
    }
}
