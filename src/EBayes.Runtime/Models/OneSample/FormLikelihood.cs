using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Requests;

namespace EBayes.OneSample;

/// <summary>The log-likelihood r · ln m + A − m · e^B, in an exponential form's parameter and at most one other unknown.</summary>
/// <remarks>
/// A step in the form's parameter keeps A and B. A step in the other reads them from a series, and passes over the data only for a
/// proposal outside its range.
/// </remarks>
internal sealed class FormLikelihood<T> : ChainLikelihood<T> where T : struct, IReal<T>
{
    private readonly FormKernel<T> kernel;
    private readonly Tail tail;
    private readonly int other;
    private readonly FormInterpolant<T>? interpolant;
    private FormPass<T> pass;
    private T failures;
    private FormSums<T> current;
    private FormSums<T> proposed;

    private FormLikelihood(Model model, int index)
    {
        kernel = model.Distribution.Guarded<T>().Form(index);
        tail = model.Forms[index].Tail;
        other = model.Unknowns.FirstOrDefault(i => i != model.Forms[index].Parameter, -1);
        interpolant = other < 0 ? null : new(other, model.Domains[other], model.Parameters.Count);
    }

    /// <summary>One for each of the model's forms; null where the form is of no use for these unknowns.</summary>
    public static FormLikelihood<T>?[] ForEachForm(Model model) =>
    [
        .. model.Forms.Select((form, index) =>
            double.IsNaN(model.Known[form.Parameter]) && model.Unknowns.Length <= 2 ? new FormLikelihood<T>(model, index) : null),
    ];

    /// <summary>Whether the form holds for these samples: every censored unit must contribute its tail.</summary>
    public bool Holds(SampleBatch<T> batch, bool asPublished) => tail == Tail.Survival
        ? batch.LeftCensored.Count == 0 && (batch.RightCensored.Count == 0 || !asPublished)
        : batch.RightCensored.Count == 0 || asPublished;

    public FormLikelihood<T> Load(SampleBatch<T> batch)
    {
        (pass, failures) = (new(kernel, tail, batch), batch.FailureCount);
        return this;
    }

    public override T Begin(ReadOnlySpan<T> point, ReadOnlySpan<T> scales)
    {
        interpolant?.Fit(pass, failures, point, scales[other]);
        current = pass.Sums(point);
        return Propose(int.MinValue, point);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override T Propose(int parameter, ReadOnlySpan<T> point)
    {
        T logMultiplier = kernel.LogMultiplier(point);
        FormSums<T> sums = current;
        if (parameter == other)
        {
            sums = interpolant!.Sums(point[parameter], out T uncovered);
            if (T.Any(uncovered))
                sums = FormSums<T>.Choose(uncovered, pass.Sums(point), sums);
        }

        proposed = sums;
        return T.MultiplyAdd(failures, logMultiplier, sums.A) - T.Exp(logMultiplier + sums.B);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accept(T accepted) => current = FormSums<T>.Choose(accepted, proposed, current);
}
