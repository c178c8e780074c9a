// Generated from the OpenAPI document by `npm run generate`. Do not edit.

export type ClientOptions = {
    baseUrl: string;
};

export type DefinitionInput = {
    kind: 'factors';
    name: string;
    description?: string;
    /**
     * Marks a study whose results are not measurements.
     */
    simulated?: boolean;
    /**
     * Decides ties and random draws.
     */
    seed?: number;
    goal?: 'learn' | 'predict' | 'optimize';
    responses?: Array<{
        name: string;
        /**
         * Shown beside values, never converted.
         */
        unit?: string;
        /**
         * Default: continuous.
         */
        type?: 'continuous' | 'binary';
        /**
         * On a log scale, effects multiply.
         */
        scale?: 'linear' | 'log';
        /**
         * For the goal optimize. Default: max.
         */
        direction?: 'max' | 'min';
        /**
         * For the goal optimize: the value to come nearest to.
         */
        target?: number;
        /**
         * The worth of one unit. Without weights, several responses make a Pareto front.
         */
        weight?: number;
        /**
         * For the goal optimize: the least that is acceptable.
         */
        min?: number;
        /**
         * For the goal optimize: the most that is acceptable.
         */
        max?: number;
    }>;
    factors: Array<{
        name: string;
        /**
         * Numbers are ordered quantities. Anything else makes the factor a category.
         */
        levels?: Array<number | string | boolean>;
        /**
         * [low, high]
         */
        range?: [
            number,
            number
        ];
        /**
         * The spacing of suggestions within the range.
         */
        step?: number;
        /**
         * Only whole numbers of the range are suggested.
         */
        integer?: boolean;
        /**
         * Shown beside values, never converted.
         */
        unit?: string;
        /**
         * Numbers that describe a category's levels. Like levels are expected to act alike.
         */
        descriptors?: {
            [key: string]: Array<number>;
        };
        /**
         * The cost of one unit of a quantity, or of each level.
         */
        cost?: number | {
            [key: string]: number;
        };
        /**
         * All the trials of a batch have one value of it.
         */
        shared?: boolean;
    }>;
    /**
     * They limit suggestions, not results.
     */
    constraints?: Array<{
        /**
         * A combination never to suggest: a level, or any of some, for each factor named.
         */
        forbid?: {
            [key: string]: number | string | boolean | Array<number | string | boolean>;
        };
        /**
         * Factors to add up, or a weight for each.
         */
        sum?: Array<string> | {
            [key: string]: number;
        };
        min?: number;
        max?: number;
        equals?: number;
    }>;
    /**
     * Limits suggestions to this list. A candidate's own cost replaces all others.
     */
    candidates?: Array<{
        /**
         * A level or a number for each factor.
         */
        settings: {
            [key: string]: number | string | boolean;
        };
        /**
         * Of a factors or linear study: which of several related experiments this belongs to.
         */
        task?: string;
        cost?: number;
    }>;
    /**
     * Runs that are part of every batch.
     */
    controls?: Array<{
        /**
         * A level or a number for each factor.
         */
        settings: {
            [key: string]: number | string | boolean;
        };
    }>;
    /**
     * Whether a measured setting may be suggested again. Default: false.
     */
    replicates?: boolean;
    /**
     * What every run costs, before its factors' costs are added.
     */
    cost?: number;
    /**
     * Such as plate or day. Their offsets are learned, and never optimised.
     */
    blocks?: Array<string>;
    /**
     * Those that suggestions choose among, in order of time if that matters. Default: all that are named anywhere, but for borrowed ones.
     */
    tasks?: Array<string>;
    /**
     * The heading of the tasks in a table. Default: task.
     */
    taskColumn?: string;
    /**
     * What is left out is learned from the data.
     */
    model?: {
        engine?: 'ep' | 'double-loop' | 'gibbs' | 'sbl' | 'spike-slab' | 'pursuit' | 'multitask' | 'mixed' | 'rectified' | 'nnls' | 'rvm' | 'adaptive' | 'drvm' | 'rsfm' | 'gp' | 'sparse-gp' | 'eigen-gp';
        /**
         * The engine's own, as `sonde engines` lists them.
         */
        options?: {
            [key: string]: string | number | boolean;
        };
        /**
         * The standard deviation of a measurement.
         */
        noise?: number;
        /**
         * Sweeps of EP, draws of Gibbs, or outer steps of the double loop.
         */
        maxIterations?: number;
        /**
         * For the double loop. Default: exact while that is affordable.
         */
        variances?: 'exact' | 'lanczos' | 'perturbed';
        prior?: {
            type: 'laplace';
            /**
             * The density is proportional to exp(−rate·|a|).
             */
            rate?: number;
        } | {
            type: 'gaussian';
            sd?: number;
        } | {
            type: 'student-t';
            scale?: number;
        };
        /**
         * False leaves main effects alone.
         */
        interactions?: boolean;
    };
} | {
    kind: 'linear';
    name: string;
    description?: string;
    /**
     * Marks a study whose results are not measurements.
     */
    simulated?: boolean;
    /**
     * Decides ties and random draws.
     */
    seed?: number;
    goal?: 'learn';
    responses?: [
        {
            name: string;
            /**
             * Shown beside values, never converted.
             */
            unit?: string;
        }
    ];
    /**
     * The number of coefficients.
     */
    dimension: number;
    /**
     * A name for each. Default: x1, x2 and so on.
     */
    coefficients?: Array<string>;
    /**
     * Those that suggestions choose among, in order of time if that matters. Default: all that are named anywhere, but for borrowed ones.
     */
    tasks?: Array<string>;
    /**
     * The heading of the tasks in a table. Default: task.
     */
    taskColumn?: string;
    /**
     * Declares that the coefficients are an image.
     */
    image?: {
        /**
         * Rows and columns. The coefficients are the pixels, row after row.
         */
        shape: [
            number,
            number
        ];
        /**
         * What may be suggested. Default: free, any pattern of unit length.
         */
        patterns?: 'free' | 'hadamard' | 'fourier' | 'wavelet';
        /**
         * Default: both.
         */
        priors?: Array<'differences' | 'wavelet'>;
    };
    /**
     * The rows to choose among. Without them, any row of unit length may be suggested.
     */
    candidates?: Array<{
        /**
         * One number for each coefficient.
         */
        row: Array<number>;
        /**
         * Of a factors or linear study: which of several related experiments this belongs to.
         */
        task?: string;
    }>;
    /**
     * What is left out is learned from the data.
     */
    model?: {
        engine?: 'ep' | 'double-loop' | 'gibbs' | 'sbl' | 'spike-slab' | 'pursuit' | 'multitask' | 'mixed' | 'rectified' | 'nnls' | 'rvm' | 'adaptive' | 'drvm' | 'rsfm' | 'gp' | 'sparse-gp' | 'eigen-gp';
        /**
         * The engine's own, as `sonde engines` lists them.
         */
        options?: {
            [key: string]: string | number | boolean;
        };
        /**
         * The standard deviation of a measurement.
         */
        noise?: number;
        /**
         * Sweeps of EP, draws of Gibbs, or outer steps of the double loop.
         */
        maxIterations?: number;
        /**
         * For the double loop. Default: exact while that is affordable.
         */
        variances?: 'exact' | 'lanczos' | 'perturbed';
        prior?: {
            type: 'laplace';
            /**
             * The density is proportional to exp(−rate·|a|).
             */
            rate?: number;
        } | {
            type: 'one-sided';
            /**
             * The density is proportional to exp(−rate·|a|).
             */
            rate?: number;
        } | {
            type: 'gaussian';
            sd?: number;
        } | {
            type: 'student-t';
            scale?: number;
        };
    };
} | {
    kind: 'pool';
    name: string;
    description?: string;
    /**
     * Marks a study whose results are not measurements.
     */
    simulated?: boolean;
    /**
     * Decides ties and random draws.
     */
    seed?: number;
    goal?: 'learn';
    responses?: [
        {
            name: string;
            /**
             * Shown beside values, never converted.
             */
            unit?: string;
            /**
             * Default: continuous, or with classes categorical.
             */
            type?: 'continuous' | 'binary' | 'categorical';
            /**
             * Of two, the second counts as yes.
             */
            classes?: Array<number | string | boolean>;
        }
    ];
    /**
     * Their names. Default: x1, x2, …
     */
    features?: Array<string>;
    /**
     * More can be added later, and from files.
     */
    items?: Array<ItemInput>;
    /**
     * Default: error, the expected fall in the error of predictions.
     */
    criterion?: 'least-certain' | 'information-gain' | 'error';
    /**
     * What is left out is learned from the data.
     */
    model?: {
        /**
         * Default: EP, for as long as that is affordable.
         */
        engine?: 'double-loop';
        /**
         * For classes. Default: logistic.
         */
        likelihood?: 'logistic' | 'probit';
        /**
         * The standard deviation of a measurement.
         */
        noise?: number;
        /**
         * On the weights of the scaled features. Default: Gaussian.
         */
        prior?: {
            type: 'gaussian';
            sd?: number;
        } | {
            type: 'laplace';
            /**
             * The density is proportional to exp(−rate·|a|).
             */
            rate?: number;
        };
        /**
         * A Gaussian process, in place of a linear model.
         */
        kernel?: 'rbf' | 'matern';
        /**
         * The kernel's, in the scaled features.
         */
        length?: number;
        /**
         * Default: tf-idf for classes of sparse counts, and otherwise standard.
         */
        scaling?: 'standard' | 'tf-idf' | 'none';
    };
} | {
    kind: 'network';
    name: string;
    description?: string;
    /**
     * Marks a study whose results are not measurements.
     */
    simulated?: boolean;
    /**
     * Decides ties and random draws.
     */
    seed?: number;
    goal?: 'learn';
    genes: Array<string>;
    /**
     * Those to choose among. Default: a knockout of each gene.
     */
    perturbations?: Array<{
        /**
         * Default: its description, such as "knockout G1 + knockdown G2".
         */
        name?: string;
        knockout?: Array<string>;
        /**
         * Lowered by an amount that the result shows.
         */
        knockdown?: Array<string>;
        /**
         * Raised likewise.
         */
        overexpress?: Array<string>;
        /**
         * A small, known addition to each gene's production, in any one unit.
         */
        push?: {
            [key: string]: number;
        };
        /**
         * Default: 1.
         */
        cost?: number;
    }>;
} | {
    kind: 'kspace';
    name: string;
    description?: string;
    /**
     * Marks a study whose results are not measurements.
     */
    simulated?: boolean;
    /**
     * The matrix: [phase-encode lines, samples in a line], or [ky, kz].
     */
    shape: [
        number,
        number
    ];
    /**
     * Decides ties and random draws.
     */
    seed?: number;
    trajectory?: Trajectory;
    /**
     * The receiver channels.
     */
    coils?: number;
    /**
     * More channels are compressed to this many.
     */
    virtualCoils?: number;
    /**
     * Central lines that are always measured, and first. For ky–kz, the side of a central square.
     */
    center?: number;
    criterion?: 'error' | 'information-gain';
    /**
     * Also plan on turned copies of the scans, which suits other people better.
     */
    augment?: boolean;
    model?: {
        /**
         * Of a k-space sample, as a fraction of the image's 99th percentile.
         */
        noise?: number;
        /**
         * Of the total-variation prior, in the same unit.
         */
        rate?: number;
    };
};

export type ItemInput = {
    id: number | string;
    features: Array<number> | {
        /**
         * Counted from 0.
         */
        indices: Array<number>;
        /**
         * One number for each coefficient.
         */
        values: Array<number>;
    };
    /**
     * Shown to whoever labels it.
     */
    note?: string;
};

export type Trajectory = {
    type: 'cartesian';
    /**
     * Only this share of the phase-encode positions, the highest, may be measured.
     */
    partialFourier?: number;
} | {
    type: 'ky-kz';
    /**
     * Only this share of the phase-encode positions, the highest, may be measured.
     */
    partialFourier?: number;
} | {
    type: 'radial';
    /**
     * In a spoke. Default: twice the longer side.
     */
    samples?: number;
} | {
    type: 'spiral';
    /**
     * Of a fully sampled Archimedean spiral.
     */
    interleaves: number;
    /**
     * The gap between turns at the edge, over that at the centre. The readout is no longer for it.
     */
    widening: number;
    /**
     * The field of view along the image's rows, in mm. Pixels are square.
     */
    fov: number;
    /**
     * In mT/m.
     */
    maxGradient: number;
    /**
     * In T/m/s.
     */
    maxSlew: number;
    /**
     * The time between samples, in µs.
     */
    dwell: number;
} | {
    type: 'supplied';
    /**
     * In each shot.
     */
    samples: number;
    /**
     * Little-endian float32 in base64: for each sample of each shot, k down the image and across it, in 1/FOV.
     */
    k: string;
    /**
     * The field of view along the image's rows, in mm. Pixels are square.
     */
    fov?: number;
    /**
     * In mT/m.
     */
    maxGradient?: number;
    /**
     * In T/m/s.
     */
    maxSlew?: number;
    /**
     * The time between samples, in µs.
     */
    dwell?: number;
};

export type Study = {
    name: string;
    kind: string;
    /**
     * A paused study takes results, but makes no suggestions. An archived one takes no changes.
     */
    state: 'active' | 'paused' | 'archived';
    revision: number;
    createdAt: string;
    definition: Definition;
    /**
     * Without the retracted ones.
     */
    observationCount: number;
    retractedCount: number;
    scanCount: number;
    /**
     * Those of the scans that are only judged on.
     */
    heldOutScanCount: number;
    /**
     * Of a pool.
     */
    itemCount?: number;
    pendingCount: number;
    /**
     * The named ones, if it has any.
     */
    tasks?: Array<string>;
    /**
     * Their heading in a table.
     */
    taskColumn?: string;
    /**
     * Those of the observations that are copies from other studies.
     */
    borrowedCount?: number;
};

export type Definition = {
    kind: 'factors';
    name: string;
    description?: string;
    /**
     * Marks a study whose results are not measurements.
     */
    simulated?: boolean;
    /**
     * Decides ties and random draws.
     */
    seed: number;
    goal: 'learn' | 'predict' | 'optimize';
    responses: Array<{
        name: string;
        /**
         * Shown beside values, never converted.
         */
        unit?: string;
        /**
         * Default: continuous.
         */
        type?: 'continuous' | 'binary';
        /**
         * On a log scale, effects multiply.
         */
        scale?: 'linear' | 'log';
        /**
         * For the goal optimize. Default: max.
         */
        direction?: 'max' | 'min';
        /**
         * For the goal optimize: the value to come nearest to.
         */
        target?: number;
        /**
         * The worth of one unit. Without weights, several responses make a Pareto front.
         */
        weight?: number;
        /**
         * For the goal optimize: the least that is acceptable.
         */
        min?: number;
        /**
         * For the goal optimize: the most that is acceptable.
         */
        max?: number;
    }>;
    factors: Array<{
        name: string;
        /**
         * Numbers are ordered quantities. Anything else makes the factor a category.
         */
        levels?: Array<number | string | boolean>;
        /**
         * [low, high]
         */
        range?: [
            number,
            number
        ];
        /**
         * The spacing of suggestions within the range.
         */
        step?: number;
        /**
         * Only whole numbers of the range are suggested.
         */
        integer?: boolean;
        /**
         * Shown beside values, never converted.
         */
        unit?: string;
        /**
         * Numbers that describe a category's levels. Like levels are expected to act alike.
         */
        descriptors?: {
            [key: string]: Array<number>;
        };
        /**
         * The cost of one unit of a quantity, or of each level.
         */
        cost?: number | {
            [key: string]: number;
        };
        /**
         * All the trials of a batch have one value of it.
         */
        shared?: boolean;
    }>;
    /**
     * They limit suggestions, not results.
     */
    constraints?: Array<{
        /**
         * A combination never to suggest: a level, or any of some, for each factor named.
         */
        forbid?: {
            [key: string]: number | string | boolean | Array<number | string | boolean>;
        };
        /**
         * Factors to add up, or a weight for each.
         */
        sum?: Array<string> | {
            [key: string]: number;
        };
        min?: number;
        max?: number;
        equals?: number;
    }>;
    /**
     * Limits suggestions to this list. A candidate's own cost replaces all others.
     */
    candidates?: Array<{
        /**
         * A level or a number for each factor.
         */
        settings: {
            [key: string]: number | string | boolean;
        };
        /**
         * Of a factors or linear study: which of several related experiments this belongs to.
         */
        task?: string;
        cost?: number;
    }>;
    /**
     * Runs that are part of every batch.
     */
    controls?: Array<{
        /**
         * A level or a number for each factor.
         */
        settings: {
            [key: string]: number | string | boolean;
        };
    }>;
    /**
     * Whether a measured setting may be suggested again. Default: false.
     */
    replicates?: boolean;
    /**
     * What every run costs, before its factors' costs are added.
     */
    cost?: number;
    /**
     * Such as plate or day. Their offsets are learned, and never optimised.
     */
    blocks?: Array<string>;
    /**
     * Those that suggestions choose among, in order of time if that matters. Default: all that are named anywhere, but for borrowed ones.
     */
    tasks?: Array<string>;
    /**
     * The heading of the tasks in a table. Default: task.
     */
    taskColumn?: string;
    /**
     * What is left out is learned from the data.
     */
    model?: {
        engine?: 'ep' | 'double-loop' | 'gibbs' | 'sbl' | 'spike-slab' | 'pursuit' | 'multitask' | 'mixed' | 'rectified' | 'nnls' | 'rvm' | 'adaptive' | 'drvm' | 'rsfm' | 'gp' | 'sparse-gp' | 'eigen-gp';
        /**
         * The engine's own, as `sonde engines` lists them.
         */
        options?: {
            [key: string]: string | number | boolean;
        };
        /**
         * The standard deviation of a measurement.
         */
        noise?: number;
        /**
         * Sweeps of EP, draws of Gibbs, or outer steps of the double loop.
         */
        maxIterations?: number;
        /**
         * For the double loop. Default: exact while that is affordable.
         */
        variances?: 'exact' | 'lanczos' | 'perturbed';
        prior?: {
            type: 'laplace';
            /**
             * The density is proportional to exp(−rate·|a|).
             */
            rate?: number;
        } | {
            type: 'gaussian';
            sd?: number;
        } | {
            type: 'student-t';
            scale?: number;
        };
        /**
         * False leaves main effects alone.
         */
        interactions?: boolean;
    };
} | {
    kind: 'linear';
    name: string;
    description?: string;
    /**
     * Marks a study whose results are not measurements.
     */
    simulated?: boolean;
    /**
     * Decides ties and random draws.
     */
    seed: number;
    goal: 'learn';
    responses: [
        {
            name: string;
            /**
             * Shown beside values, never converted.
             */
            unit?: string;
        }
    ];
    /**
     * The number of coefficients.
     */
    dimension: number;
    /**
     * A name for each. Default: x1, x2 and so on.
     */
    coefficients?: Array<string>;
    /**
     * Those that suggestions choose among, in order of time if that matters. Default: all that are named anywhere, but for borrowed ones.
     */
    tasks?: Array<string>;
    /**
     * The heading of the tasks in a table. Default: task.
     */
    taskColumn?: string;
    /**
     * Declares that the coefficients are an image.
     */
    image?: {
        /**
         * Rows and columns. The coefficients are the pixels, row after row.
         */
        shape: [
            number,
            number
        ];
        /**
         * What may be suggested. Default: free, any pattern of unit length.
         */
        patterns?: 'free' | 'hadamard' | 'fourier' | 'wavelet';
        /**
         * Default: both.
         */
        priors?: Array<'differences' | 'wavelet'>;
    };
    /**
     * The rows to choose among. Without them, any row of unit length may be suggested.
     */
    candidates?: Array<{
        /**
         * One number for each coefficient.
         */
        row: Array<number>;
        /**
         * Of a factors or linear study: which of several related experiments this belongs to.
         */
        task?: string;
    }>;
    /**
     * What is left out is learned from the data.
     */
    model?: {
        engine?: 'ep' | 'double-loop' | 'gibbs' | 'sbl' | 'spike-slab' | 'pursuit' | 'multitask' | 'mixed' | 'rectified' | 'nnls' | 'rvm' | 'adaptive' | 'drvm' | 'rsfm' | 'gp' | 'sparse-gp' | 'eigen-gp';
        /**
         * The engine's own, as `sonde engines` lists them.
         */
        options?: {
            [key: string]: string | number | boolean;
        };
        /**
         * The standard deviation of a measurement.
         */
        noise?: number;
        /**
         * Sweeps of EP, draws of Gibbs, or outer steps of the double loop.
         */
        maxIterations?: number;
        /**
         * For the double loop. Default: exact while that is affordable.
         */
        variances?: 'exact' | 'lanczos' | 'perturbed';
        prior?: {
            type: 'laplace';
            /**
             * The density is proportional to exp(−rate·|a|).
             */
            rate?: number;
        } | {
            type: 'one-sided';
            /**
             * The density is proportional to exp(−rate·|a|).
             */
            rate?: number;
        } | {
            type: 'gaussian';
            sd?: number;
        } | {
            type: 'student-t';
            scale?: number;
        };
    };
} | {
    kind: 'pool';
    name: string;
    description?: string;
    /**
     * Marks a study whose results are not measurements.
     */
    simulated?: boolean;
    /**
     * Decides ties and random draws.
     */
    seed: number;
    goal: 'learn';
    responses: [
        {
            name: string;
            /**
             * Shown beside values, never converted.
             */
            unit?: string;
            /**
             * Default: continuous, or with classes categorical.
             */
            type?: 'continuous' | 'binary' | 'categorical';
            /**
             * Of two, the second counts as yes.
             */
            classes?: Array<number | string | boolean>;
        }
    ];
    /**
     * Their names. Default: x1, x2, …
     */
    features?: Array<string>;
    /**
     * More can be added later, and from files.
     */
    items?: Array<ItemInput>;
    /**
     * Default: error, the expected fall in the error of predictions.
     */
    criterion?: 'least-certain' | 'information-gain' | 'error';
    /**
     * What is left out is learned from the data.
     */
    model?: {
        /**
         * Default: EP, for as long as that is affordable.
         */
        engine?: 'double-loop';
        /**
         * For classes. Default: logistic.
         */
        likelihood?: 'logistic' | 'probit';
        /**
         * The standard deviation of a measurement.
         */
        noise?: number;
        /**
         * On the weights of the scaled features. Default: Gaussian.
         */
        prior?: {
            type: 'gaussian';
            sd?: number;
        } | {
            type: 'laplace';
            /**
             * The density is proportional to exp(−rate·|a|).
             */
            rate?: number;
        };
        /**
         * A Gaussian process, in place of a linear model.
         */
        kernel?: 'rbf' | 'matern';
        /**
         * The kernel's, in the scaled features.
         */
        length?: number;
        /**
         * Default: tf-idf for classes of sparse counts, and otherwise standard.
         */
        scaling?: 'standard' | 'tf-idf' | 'none';
    };
} | {
    kind: 'network';
    name: string;
    description?: string;
    /**
     * Marks a study whose results are not measurements.
     */
    simulated?: boolean;
    /**
     * Decides ties and random draws.
     */
    seed: number;
    goal: 'learn';
    genes: Array<string>;
    /**
     * Those to choose among. Default: a knockout of each gene.
     */
    perturbations?: Array<{
        /**
         * Default: its description, such as "knockout G1 + knockdown G2".
         */
        name?: string;
        knockout?: Array<string>;
        /**
         * Lowered by an amount that the result shows.
         */
        knockdown?: Array<string>;
        /**
         * Raised likewise.
         */
        overexpress?: Array<string>;
        /**
         * A small, known addition to each gene's production, in any one unit.
         */
        push?: {
            [key: string]: number;
        };
        /**
         * Default: 1.
         */
        cost?: number;
    }>;
} | {
    kind: 'kspace';
    name: string;
    description?: string;
    /**
     * Marks a study whose results are not measurements.
     */
    simulated?: boolean;
    /**
     * The matrix: [phase-encode lines, samples in a line], or [ky, kz].
     */
    shape: [
        number,
        number
    ];
    /**
     * Decides ties and random draws.
     */
    seed: number;
    trajectory: Trajectory;
    /**
     * The receiver channels.
     */
    coils: number;
    /**
     * More channels are compressed to this many.
     */
    virtualCoils: number;
    /**
     * Central lines that are always measured, and first. For ky–kz, the side of a central square.
     */
    center: number;
    criterion: 'error' | 'information-gain';
    /**
     * Also plan on turned copies of the scans, which suits other people better.
     */
    augment: boolean;
    model: {
        /**
         * Of a k-space sample, as a fraction of the image's 99th percentile.
         */
        noise: number;
        /**
         * Of the total-variation prior, in the same unit.
         */
        rate: number;
    };
};

export type Prediction = {
    /**
     * For a yes/no response, the probability of yes.
     */
    mean: number;
    /**
     * Of the noise-free response.
     */
    sd: number;
    /**
     * The central 90% for a new measurement, or for the probability of yes.
     */
    interval: [
        number,
        number
    ];
    /**
     * Of named classes: the likeliest. With more than two, `mean` is its probability.
     */
    class?: number | string | boolean;
    /**
     * Of each class, in the order of the definition.
     */
    probabilities?: Array<number>;
    /**
     * Each of several responses, by name. The other fields are the first one's.
     */
    responses?: {
        [key: string]: {
            /**
             * For a yes/no response, the probability of yes.
             */
            mean: number;
            /**
             * Of the noise-free response.
             */
            sd: number;
            /**
             * The central 90% for a new measurement, or for the probability of yes.
             */
            interval: [
                number,
                number
            ];
        };
    };
};

export type ItemBatch = {
    count: number;
    /**
     * Without them, an item's id is its place in the pool, from 1.
     */
    ids?: Array<number | string>;
    notes?: Array<string>;
    /**
     * The number of features.
     */
    width: number;
    /**
     * Features past the width may exist, and are zero.
     */
    sparse?: boolean;
    /**
     * Their LIBSVM file counted features from 0.
     */
    zeroBased?: boolean;
    /**
     * Int32: how many of each item's features are not zero.
     */
    lengths: string;
    /**
     * Int32. Absent if no feature is zero.
     */
    indices?: string;
    /**
     * Float32 where that is exact, or else float64. Absent if all are 1.
     */
    values?: string;
};

export type Trial = {
    id: number;
    /**
     * A level or a number for each factor.
     */
    settings?: {
        [key: string]: number | string | boolean;
    };
    /**
     * One number for each coefficient.
     */
    row?: Array<number>;
    /**
     * A phase-encode line. Line ⌊size/2⌋ is k = 0.
     */
    line?: number;
    /**
     * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
     */
    shot?: number;
    /**
     * The id of one of a pool's items.
     */
    item?: number | string;
    /**
     * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
     */
    perturbation?: string;
    /**
     * Of a factors or linear study: which of several related experiments this belongs to.
     */
    task?: string;
    /**
     * In nats, on top of the trials that were pending before it.
     */
    informationGain: number;
    cost?: number;
    /**
     * Where the definition gives costs.
     */
    gainPerCost?: number;
    /**
     * The effects that it tells most about.
     */
    teaches?: Array<{
        effect: string;
        /**
         * Where there are several.
         */
        response?: string;
        /**
         * The fraction of the effect's variance that this run alone would remove.
         */
        share: number;
    }>;
    /**
     * As it stood when the trial was suggested.
     */
    prediction?: Prediction;
    /**
     * Set on the definition's control runs.
     */
    control?: boolean;
    /**
     * Its place in a random order of running. A batch's places are its ids, shuffled.
     */
    runOrder?: number;
    status: 'pending' | 'completed' | 'cancelled' | 'failed' | 'infeasible';
    clientId?: string;
    /**
     * If it is still pending then, it is cancelled.
     */
    leaseExpiresAt?: string;
};

export type Job = {
    id: string;
    study: string;
    /**
     * The last part of its request's path, such as `suggestions`.
     */
    type: string;
    status: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
    attempts: number;
    /**
     * In seconds, for each attempt.
     */
    timeBudget: number;
    createdAt: string;
    startedAt?: string;
    finishedAt?: string;
    progress?: {
        stage: string;
        done: number;
        total: number;
        shots?: Array<number>;
    };
    /**
     * Once it has succeeded: what its request would have answered.
     */
    result?: unknown;
    /**
     * Once it has failed.
     */
    error?: {
        status: number;
        detail: string;
    };
};

export type Observation = {
    id: number;
    trial?: number;
    /**
     * A level or a number for each factor.
     */
    settings?: {
        [key: string]: number | string | boolean;
    };
    /**
     * One number for each coefficient.
     */
    row?: Array<number>;
    /**
     * A phase-encode line. Line ⌊size/2⌋ is k = 0.
     */
    line?: number;
    /**
     * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
     */
    shot?: number;
    /**
     * The id of one of a pool's items.
     */
    item?: number | string;
    /**
     * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
     */
    perturbation?: string;
    /**
     * Of a factors or linear study: which of several related experiments this belongs to.
     */
    task?: string;
    value: number | boolean | {
        [key: string]: number | boolean;
    } | string | {
        real: Array<number>;
        imaginary: Array<number>;
    };
    /**
     * The value's standard deviation, if it is known.
     */
    sd?: number | {
        [key: string]: number;
    };
    /**
     * `below` or `above`: the value is a detection limit, and the result lay beyond it.
     */
    censored?: 'below' | 'above' | {
        [key: string]: 'below' | 'above';
    };
    blocks?: {
        [key: string]: string;
    };
    /**
     * The caller's own facts, such as a barcode, an instrument or a time. They are kept, and never fitted.
     */
    metadata?: {
        [key: string]: string | number | boolean | null;
    };
    /**
     * Where it was copied from.
     */
    borrowed?: {
        study: string;
        observation: number;
    };
    /**
     * The entry of the history that added it.
     */
    revision: number;
    retracted?: boolean;
};

export type Estimate = {
    name: string;
    mean: number;
    sd: number;
    /**
     * The central 90%.
     */
    interval: [
        number,
        number
    ];
    /**
     * The probability that it is not zero, under an engine that allows for that. Over several tasks, the mean.
     */
    inclusion?: number;
    /**
     * The coefficient that this one repeats, up to its sign.
     */
    mirrorOf?: string;
};

export type TaskReport = {
    /**
     * Absent for the results that name no task.
     */
    name?: string;
    observationCount: number;
    /**
     * Whether suggestions may choose it.
     */
    isOpen: boolean;
    /**
     * From 1. Tasks in one cluster have like effects.
     */
    cluster?: number;
    clusterProbability?: number;
    /**
     * Where there are very many, the largest.
     */
    coefficients: Array<Estimate>;
    /**
     * The likeliest sets of effects, were all others zero.
     */
    rivals?: Array<{
        effects: Array<string>;
        probability: number;
    }>;
};

export type ResponseReport = {
    converged: boolean;
    /**
     * With tasks, their average over the open ones.
     */
    coefficients: Array<Estimate>;
    tasks?: Array<TaskReport>;
    /**
     * The likeliest sets of effects, were all others zero.
     */
    rivals?: Array<{
        effects: Array<string>;
        probability: number;
    }>;
    /**
     * Coefficients that are modelled, but too many to list.
     */
    unlistedCount?: number;
    /**
     * What the effects and the noise are measured in, if not the response's own units.
     */
    scale?: 'log' | 'probit' | 'logit';
    /**
     * The standard deviation of a measurement, given or learned.
     */
    noise: number;
    /**
     * Each block's offset.
     */
    blocks?: Array<Estimate>;
    /**
     * The share of the predicted variation in which each factor has a part. Largest first.
     */
    importance?: Array<{
        factor: string;
        share: number;
    }>;
    /**
     * How well each setting is predicted from all the others.
     */
    leaveOneOut?: {
        rmse?: number;
        /**
         * 1 − the mean squared error over the variance.
         */
        explained?: number;
        /**
         * The share of results inside their 90% interval.
         */
        coverage?: number;
        /**
         * For a yes/no response.
         */
        accuracy?: number;
        /**
         * Of up to 500 results, spread evenly over them. A yes counts as 1.
         */
        predictions: Array<{
            observation: number;
            value: number;
            expected: number;
            interval: [
                number,
                number
            ];
        }>;
    };
    /**
     * Results that the others make very unlikely. They still count, until corrected or retracted.
     */
    surprises?: Array<{
        observation: number;
        value: number;
        expected: number;
        interval: [
            number,
            number
        ];
    }>;
    priors: Array<{
        name: string;
        type: string;
        rate?: number;
        sd?: number;
        scale?: number;
    }>;
    logEvidence: number | null;
    diagnostics: {
        [key: string]: number | string | Array<number>;
    };
};

export type Calibration = {
    accuracy: number;
    /**
     * In nats.
     */
    logLoss: number;
    /**
     * The mean gap between predicted and observed, over the items of the bins.
     */
    error: number;
    /**
     * The chance given to the likeliest class, and how often that class was right.
     */
    bins: Array<{
        predicted: number;
        observed: number;
        count: number;
    }>;
};

export type Edge = {
    from: string;
    to: string;
    /**
     * That the first gene regulates the second directly.
     */
    probability: number;
    /**
     * That of its effect.
     */
    sign: 'activates' | 'represses';
    /**
     * If it does: the target's change, for a unit change of the regulator.
     */
    effect: number;
    /**
     * Of that effect.
     */
    sd: number;
};

export type EngineScore = {
    engine: string;
    response: string;
    /**
     * RMSE; or for yes or no, the share that is called wrongly.
     */
    error: number;
    /**
     * The mean, in nats, of the held-out results. Higher is better.
     */
    logDensity: number;
    /**
     * Its standard error.
     */
    logDensityError: number;
    /**
     * Of the 90% intervals.
     */
    coverage?: number;
    /**
     * The mean count of weights.
     */
    size: number;
    /**
     * For one fit.
     */
    seconds: number;
};

export type Model = {
    format: 'sonde-model';
    version: 1;
    engine: string;
    /**
     * The engine's own, as `sonde engines` lists them.
     */
    options: {
        [key: string]: string | number | boolean;
    };
    /**
     * Those that it was fitted to.
     */
    rows: number;
    inputs: Array<{
        name: string;
        /**
         * For a column of words: the input is 1 at this one, and otherwise 0.
         */
        level?: string;
        centre: number;
        /**
         * The basis reads (value − centre)/unit.
         */
        unit: number;
    }>;
    /**
     * All that each column of words had.
     */
    levels: Array<{
        name: string;
        levels: Array<string>;
    }>;
    responses: Array<{
        name: string;
        /**
         * For yes or no. The second counts as yes.
         */
        classes?: [
            number | string | boolean,
            number | string | boolean
        ];
        centre: number;
        unit: number;
        /**
         * Of its intervals, where cross-validation found them too narrow.
         */
        widening: number;
    }>;
    /**
     * Their outputs are the responses, in order. With tasks, they are those of a new task.
     */
    parts: Array<{
        basis: {
            /**
             * Column m is x[m]; exp(−Σ scale·(x − centre)²); or Σ gain·exp(−scale·(x − centre)²).
             */
            type: 'linear' | 'gaussian' | 'additive';
            /**
             * Those that it reads.
             */
            inputs: Array<number>;
            /**
             * A first column of 1.
             */
            hasConstant: boolean;
            centres: Array<Array<number>>;
            /**
             * A row for each centre, or one for all.
             */
            scales: Array<Array<number>>;
            gains?: Array<number>;
        };
        /**
         * A row for each column, with an entry for each output.
         */
        weights: Array<Array<number>>;
        /**
         * The weights' covariance is root·rootᵀ, times the noise's.
         */
        root: Array<Array<number>>;
        /**
         * The outputs' noise covariance. For yes or no it is 1, and the weights give log odds.
         */
        noise: Array<Array<number>>;
        isBinary: boolean;
        /**
         * What a process of the basis's kernel leaves unknown, once it is measured at the centres with these noises.
         */
        remainder?: {
            amplitude: number;
            noises: Array<number>;
        };
        /**
         * The training rows, for a further kernel at each query.
         */
        memory?: {
            inputs: Array<Array<number>>;
            pulls: Array<Array<number>>;
            weights?: Array<number>;
            scales: Array<number>;
            variance: number;
        };
        /**
         * The same as root, for the scales or the gains.
         */
        shapeRoot?: Array<Array<number>>;
    }>;
    tasks?: {
        column: string;
        names: Array<string>;
        /**
         * For each of the names.
         */
        parts: Array<Array<{
            basis: {
                /**
                 * Column m is x[m]; exp(−Σ scale·(x − centre)²); or Σ gain·exp(−scale·(x − centre)²).
                 */
                type: 'linear' | 'gaussian' | 'additive';
                /**
                 * Those that it reads.
                 */
                inputs: Array<number>;
                /**
                 * A first column of 1.
                 */
                hasConstant: boolean;
                centres: Array<Array<number>>;
                /**
                 * A row for each centre, or one for all.
                 */
                scales: Array<Array<number>>;
                gains?: Array<number>;
            };
            /**
             * A row for each column, with an entry for each output.
             */
            weights: Array<Array<number>>;
            /**
             * The weights' covariance is root·rootᵀ, times the noise's.
             */
            root: Array<Array<number>>;
            /**
             * The outputs' noise covariance. For yes or no it is 1, and the weights give log odds.
             */
            noise: Array<Array<number>>;
            isBinary: boolean;
            /**
             * What a process of the basis's kernel leaves unknown, once it is measured at the centres with these noises.
             */
            remainder?: {
                amplitude: number;
                noises: Array<number>;
            };
            /**
             * The training rows, for a further kernel at each query.
             */
            memory?: {
                inputs: Array<Array<number>>;
                pulls: Array<Array<number>>;
                weights?: Array<number>;
                scales: Array<number>;
                variance: number;
            };
            /**
             * The same as root, for the scales or the gains.
             */
            shapeRoot?: Array<Array<number>>;
        }>>;
    };
};

export type Shades = {
    rows: number;
    columns: number;
    /**
     * What 255 stands for, as a fraction of the scan's 99th percentile.
     */
    white: number;
    /**
     * Bytes in base64, with a row for each phase-encode position.
     */
    pixels: string;
};

export type Problem = {
    type: string;
    title: string;
    status: number;
    detail: string;
    /**
     * Each fault in the input, with its place as a field name and as a JSON Pointer.
     */
    errors?: Array<{
        field: string;
        pointer: string;
        detail: string;
        /**
         * In a table, counted from 1.
         */
        row?: number;
        column?: string;
    }>;
    /**
     * How a table had been read when it was refused.
     */
    notices?: Array<string>;
};

export type ListStudiesData = {
    body?: never;
    path?: never;
    query?: {
        limit?: number;
        /**
         * The `next` of the previous page.
         */
        cursor?: string;
        /**
         * Default: all but the archived.
         */
        state?: 'active' | 'paused' | 'archived';
    };
    url: '/v1/studies';
};

export type ListStudiesErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ListStudiesError = ListStudiesErrors[keyof ListStudiesErrors];

export type ListStudiesResponses = {
    /**
     * Success
     */
    200: {
        studies: Array<{
            name: string;
            kind: string;
            /**
             * A paused study takes results, but makes no suggestions. An archived one takes no changes.
             */
            state: 'active' | 'paused' | 'archived';
            revision: number;
            createdAt: string;
        }>;
        /**
         * The cursor of the next page. Absent on the last.
         */
        next?: string;
    };
};

export type ListStudiesResponse = ListStudiesResponses[keyof ListStudiesResponses];

export type CreateStudyData = {
    body: DefinitionInput;
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path?: never;
    query?: never;
    url: '/v1/studies';
};

export type CreateStudyErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type CreateStudyError = CreateStudyErrors[keyof CreateStudyErrors];

export type CreateStudyResponses = {
    /**
     * Success
     */
    201: Study;
};

export type CreateStudyResponse = CreateStudyResponses[keyof CreateStudyResponses];

export type DeleteStudyData = {
    body?: never;
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}';
};

export type DeleteStudyErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type DeleteStudyError = DeleteStudyErrors[keyof DeleteStudyErrors];

export type DeleteStudyResponses = {
    /**
     * Success
     */
    200: {
        deleted: string;
        revision: number;
    };
};

export type DeleteStudyResponse = DeleteStudyResponses[keyof DeleteStudyResponses];

export type GetStudyData = {
    body?: never;
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}';
};

export type GetStudyErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetStudyError = GetStudyErrors[keyof GetStudyErrors];

export type GetStudyResponses = {
    /**
     * Success
     */
    200: Study;
};

export type GetStudyResponse = GetStudyResponses[keyof GetStudyResponses];

export type ReviseStudyData = {
    body: {
        goal?: 'learn' | 'predict' | 'optimize';
        /**
         * Each replaces the factor of its name.
         */
        factors?: Array<{
            name: string;
            /**
             * Numbers are ordered quantities. Anything else makes the factor a category.
             */
            levels?: Array<number | string | boolean>;
            /**
             * [low, high]
             */
            range?: [
                number,
                number
            ];
            /**
             * The spacing of suggestions within the range.
             */
            step?: number;
            /**
             * Only whole numbers of the range are suggested.
             */
            integer?: boolean;
            /**
             * Shown beside values, never converted.
             */
            unit?: string;
            /**
             * Numbers that describe a category's levels. Like levels are expected to act alike.
             */
            descriptors?: {
                [key: string]: Array<number>;
            };
            /**
             * The cost of one unit of a quantity, or of each level.
             */
            cost?: number | {
                [key: string]: number;
            };
            /**
             * All the trials of a batch have one value of it.
             */
            shared?: boolean;
        }>;
        /**
         * Likewise.
         */
        responses?: Array<{
            name: string;
            /**
             * Shown beside values, never converted.
             */
            unit?: string;
            /**
             * Default: continuous.
             */
            type?: 'continuous' | 'binary';
            /**
             * On a log scale, effects multiply.
             */
            scale?: 'linear' | 'log';
            /**
             * For the goal optimize. Default: max.
             */
            direction?: 'max' | 'min';
            /**
             * For the goal optimize: the value to come nearest to.
             */
            target?: number;
            /**
             * The worth of one unit. Without weights, several responses make a Pareto front.
             */
            weight?: number;
            /**
             * For the goal optimize: the least that is acceptable.
             */
            min?: number;
            /**
             * For the goal optimize: the most that is acceptable.
             */
            max?: number;
        }>;
        /**
         * They limit suggestions, not results.
         */
        constraints?: Array<{
            /**
             * A combination never to suggest: a level, or any of some, for each factor named.
             */
            forbid?: {
                [key: string]: number | string | boolean | Array<number | string | boolean>;
            };
            /**
             * Factors to add up, or a weight for each.
             */
            sum?: Array<string> | {
                [key: string]: number;
            };
            min?: number;
            max?: number;
            equals?: number;
        }>;
        /**
         * Limits suggestions to this list. A candidate's own cost replaces all others.
         */
        candidates?: Array<{
            /**
             * A level or a number for each factor.
             */
            settings: {
                [key: string]: number | string | boolean;
            };
            /**
             * Of a factors or linear study: which of several related experiments this belongs to.
             */
            task?: string;
            cost?: number;
        }>;
        /**
         * Runs that are part of every batch.
         */
        controls?: Array<{
            /**
             * A level or a number for each factor.
             */
            settings: {
                [key: string]: number | string | boolean;
            };
        }>;
        /**
         * Whether a measured setting may be suggested again. Default: false.
         */
        replicates?: boolean;
        /**
         * What every run costs, before its factors' costs are added.
         */
        cost?: number;
        /**
         * Such as plate or day. Their offsets are learned, and never optimised.
         */
        blocks?: Array<string>;
        /**
         * Those that suggestions choose among, in order of time if that matters. Default: all that are named anywhere, but for borrowed ones.
         */
        tasks?: Array<string>;
        /**
         * Switches to it, and keeps what still applies of the model.
         */
        engine?: 'default' | 'ep' | 'double-loop' | 'gibbs' | 'sbl' | 'spike-slab' | 'pursuit' | 'multitask' | 'mixed' | 'rectified' | 'nnls' | 'rvm' | 'adaptive' | 'drvm' | 'rsfm' | 'gp' | 'sparse-gp' | 'eigen-gp';
        /**
         * The engine's own, as `sonde engines` lists them.
         */
        options?: {
            [key: string]: string | number | boolean;
        };
        /**
         * Replaces the definition's whole.
         */
        model?: {
            [key: string]: unknown;
        };
        /**
         * Of a pool.
         */
        criterion?: 'least-certain' | 'information-gain' | 'error';
        /**
         * Of a pool: all of them.
         */
        classes?: Array<number | string | boolean>;
        /**
         * Of a network: all of them.
         */
        perturbations?: Array<{
            /**
             * Default: its description, such as "knockout G1 + knockdown G2".
             */
            name?: string;
            knockout?: Array<string>;
            /**
             * Lowered by an amount that the result shows.
             */
            knockdown?: Array<string>;
            /**
             * Raised likewise.
             */
            overexpress?: Array<string>;
            /**
             * A small, known addition to each gene's production, in any one unit.
             */
            push?: {
                [key: string]: number;
            };
            /**
             * Default: 1.
             */
            cost?: number;
        }>;
    };
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}';
};

export type ReviseStudyErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ReviseStudyError = ReviseStudyErrors[keyof ReviseStudyErrors];

export type ReviseStudyResponses = {
    /**
     * Success
     */
    200: Study;
};

export type ReviseStudyResponse = ReviseStudyResponses[keyof ReviseStudyResponses];

export type CreateWithResultsData = {
    body: {
        definition: DefinitionInput;
        observations: Array<{
            /**
             * A candidate beside it says what was really used.
             */
            trial?: number;
            /**
             * A level or a number for each factor.
             */
            settings?: {
                [key: string]: number | string | boolean;
            };
            /**
             * One number for each coefficient.
             */
            row?: Array<number>;
            /**
             * A phase-encode line. Line ⌊size/2⌋ is k = 0.
             */
            line?: number;
            /**
             * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
             */
            shot?: number;
            /**
             * The id of one of a pool's items.
             */
            item?: number | string;
            /**
             * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
             */
            perturbation?: string;
            /**
             * Of a factors or linear study: which of several related experiments this belongs to.
             */
            task?: string;
            /**
             * A number, a yes or no, a class, or an object by response name or gene. For k-space, {real, imaginary}.
             */
            value: number | boolean | string | {
                [key: string]: number | boolean | string | null | Array<number>;
            };
            /**
             * The value's standard deviation, if it is known.
             */
            sd?: number | {
                [key: string]: number;
            };
            /**
             * `below` or `above`: the value is a detection limit, and the result lay beyond it.
             */
            censored?: string | {
                [key: string]: string;
            };
            /**
             * The label of each block, such as {"plate": "A"}.
             */
            blocks?: {
                [key: string]: string | number;
            };
            /**
             * The caller's own facts, such as a barcode, an instrument or a time. They are kept, and never fitted.
             */
            metadata?: {
                [key: string]: string | number | boolean | null;
            };
        }>;
    };
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}';
};

export type CreateWithResultsErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type CreateWithResultsError = CreateWithResultsErrors[keyof CreateWithResultsErrors];

export type CreateWithResultsResponses = {
    /**
     * Success
     */
    201: Study;
};

export type CreateWithResultsResponse = CreateWithResultsResponses[keyof CreateWithResultsResponses];

export type MarkStudyData = {
    body: {
        /**
         * A paused study takes results, but makes no suggestions. An archived one takes no changes.
         */
        state: 'active' | 'paused' | 'archived';
    };
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/state';
};

export type MarkStudyErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type MarkStudyError = MarkStudyErrors[keyof MarkStudyErrors];

export type MarkStudyResponses = {
    /**
     * Success
     */
    200: Study;
};

export type MarkStudyResponse = MarkStudyResponses[keyof MarkStudyResponses];

export type GetProgressData = {
    body?: never;
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/progress';
};

export type GetProgressErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetProgressError = GetProgressErrors[keyof GetProgressErrors];

export type GetProgressResponses = {
    /**
     * Success
     */
    200: {
        /**
         * The length of the history.
         */
        revision: number;
        observationCount: number;
        responses: Array<{
            name: string;
            /**
             * Up to 1,000, spread evenly over the study.
             */
            results: Array<{
                /**
                 * Its place among the results that are not retracted.
                 */
                number: number;
                observation: number;
                /**
                 * A yes counts as 1.
                 */
                value: number;
            }>;
            /**
             * The acceptable results that were the best so far. Up to 1,000, and always the last.
             */
            records: Array<{
                /**
                 * Its place among the results that are not retracted.
                 */
                number: number;
                observation: number;
                /**
                 * A yes counts as 1.
                 */
                value: number;
            }>;
        }>;
        /**
         * Up to 1,000: the gain of each batch's first choice, and how many results there were then.
         */
        batches: Array<{
            observationCount: number;
            /**
             * In nats.
             */
            informationGain: number;
        }>;
    };
};

export type GetProgressResponse = GetProgressResponses[keyof GetProgressResponses];

export type ListOutlineData = {
    body?: never;
    path: {
        name: string;
    };
    query?: {
        limit?: number;
        /**
         * The `next` of the previous page.
         */
        cursor?: string;
    };
    url: '/v1/studies/{name}/history/outline';
};

export type ListOutlineErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ListOutlineError = ListOutlineErrors[keyof ListOutlineErrors];

export type ListOutlineResponses = {
    /**
     * Success
     */
    200: {
        history: Array<{
            revision: number;
            at: string;
            type: 'created' | 'suggested' | 'observed' | 'listed' | 'scanned' | 'closed' | 'corrected' | 'retracted' | 'revised' | 'marked';
            trials?: Array<number>;
            /**
             * Those added, or retracted.
             */
            observations?: Array<number>;
            /**
             * The observations that were corrected.
             */
            corrections?: Array<number>;
            status?: 'pending' | 'completed' | 'cancelled' | 'failed' | 'infeasible';
            /**
             * A paused study takes results, but makes no suggestions. An archived one takes no changes.
             */
            state?: 'active' | 'paused' | 'archived';
            reason?: string;
            /**
             * That which a revised definition names.
             */
            engine?: string;
        }>;
        /**
         * The cursor of the next page. Absent on the last.
         */
        next?: string;
    };
};

export type ListOutlineResponse = ListOutlineResponses[keyof ListOutlineResponses];

export type ListHistoryData = {
    body?: never;
    path: {
        name: string;
    };
    query?: {
        limit?: number;
        /**
         * The `next` of the previous page.
         */
        cursor?: string;
    };
    url: '/v1/studies/{name}/history';
};

export type ListHistoryErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ListHistoryError = ListHistoryErrors[keyof ListHistoryErrors];

export type ListHistoryResponses = {
    /**
     * Success
     */
    200: {
        history: Array<{
            type: 'created';
            definition: Definition;
            revision: number;
            at: string;
        } | {
            type: 'suggested';
            /**
             * The revision from which the trials were worked out.
             */
            basedOn: number;
            trials: Array<{
                id: number;
                /**
                 * A level or a number for each factor.
                 */
                settings?: {
                    [key: string]: number | string | boolean;
                };
                /**
                 * One number for each coefficient.
                 */
                row?: Array<number>;
                /**
                 * A phase-encode line. Line ⌊size/2⌋ is k = 0.
                 */
                line?: number;
                /**
                 * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
                 */
                shot?: number;
                /**
                 * The id of one of a pool's items.
                 */
                item?: number | string;
                /**
                 * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
                 */
                perturbation?: string;
                /**
                 * Of a factors or linear study: which of several related experiments this belongs to.
                 */
                task?: string;
                /**
                 * In nats, on top of the trials that were pending before it.
                 */
                informationGain: number;
                cost?: number;
                /**
                 * Where the definition gives costs.
                 */
                gainPerCost?: number;
                /**
                 * The effects that it tells most about.
                 */
                teaches?: Array<{
                    effect: string;
                    /**
                     * Where there are several.
                     */
                    response?: string;
                    /**
                     * The fraction of the effect's variance that this run alone would remove.
                     */
                    share: number;
                }>;
                /**
                 * As it stood when the trial was suggested.
                 */
                prediction?: Prediction;
                /**
                 * Set on the definition's control runs.
                 */
                control?: boolean;
                /**
                 * Its place in a random order of running. A batch's places are its ids, shuffled.
                 */
                runOrder?: number;
                clientId?: string;
            }>;
            revision: number;
            at: string;
        } | {
            type: 'observed';
            observations: Array<{
                id: number;
                trial?: number;
                /**
                 * A level or a number for each factor.
                 */
                settings?: {
                    [key: string]: number | string | boolean;
                };
                /**
                 * One number for each coefficient.
                 */
                row?: Array<number>;
                /**
                 * A phase-encode line. Line ⌊size/2⌋ is k = 0.
                 */
                line?: number;
                /**
                 * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
                 */
                shot?: number;
                /**
                 * The id of one of a pool's items.
                 */
                item?: number | string;
                /**
                 * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
                 */
                perturbation?: string;
                /**
                 * Of a factors or linear study: which of several related experiments this belongs to.
                 */
                task?: string;
                value: number | boolean | {
                    [key: string]: number | boolean;
                } | string | {
                    real: Array<number>;
                    imaginary: Array<number>;
                };
                /**
                 * The value's standard deviation, if it is known.
                 */
                sd?: number | {
                    [key: string]: number;
                };
                /**
                 * `below` or `above`: the value is a detection limit, and the result lay beyond it.
                 */
                censored?: 'below' | 'above' | {
                    [key: string]: 'below' | 'above';
                };
                blocks?: {
                    [key: string]: string;
                };
                /**
                 * The caller's own facts, such as a barcode, an instrument or a time. They are kept, and never fitted.
                 */
                metadata?: {
                    [key: string]: string | number | boolean | null;
                };
                /**
                 * Where it was copied from.
                 */
                borrowed?: {
                    study: string;
                    observation: number;
                };
            }>;
            /**
             * Earlier observations, as the same sheet now has them.
             */
            corrections?: Array<{
                id: number;
                trial?: number;
                /**
                 * A level or a number for each factor.
                 */
                settings?: {
                    [key: string]: number | string | boolean;
                };
                /**
                 * One number for each coefficient.
                 */
                row?: Array<number>;
                /**
                 * A phase-encode line. Line ⌊size/2⌋ is k = 0.
                 */
                line?: number;
                /**
                 * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
                 */
                shot?: number;
                /**
                 * The id of one of a pool's items.
                 */
                item?: number | string;
                /**
                 * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
                 */
                perturbation?: string;
                /**
                 * Of a factors or linear study: which of several related experiments this belongs to.
                 */
                task?: string;
                value: number | boolean | {
                    [key: string]: number | boolean;
                } | string | {
                    real: Array<number>;
                    imaginary: Array<number>;
                };
                /**
                 * The value's standard deviation, if it is known.
                 */
                sd?: number | {
                    [key: string]: number;
                };
                /**
                 * `below` or `above`: the value is a detection limit, and the result lay beyond it.
                 */
                censored?: 'below' | 'above' | {
                    [key: string]: 'below' | 'above';
                };
                blocks?: {
                    [key: string]: string;
                };
                /**
                 * The caller's own facts, such as a barcode, an instrument or a time. They are kept, and never fitted.
                 */
                metadata?: {
                    [key: string]: string | number | boolean | null;
                };
                /**
                 * Where it was copied from.
                 */
                borrowed?: {
                    study: string;
                    observation: number;
                };
            }>;
            revision: number;
            at: string;
        } | {
            type: 'listed';
            items: ItemBatch;
            revision: number;
            at: string;
        } | {
            type: 'scanned';
            scan: {
                domain: 'image' | 'kspace' | 'sensitivities';
                coils?: number;
                /**
                 * Little-endian float32 in base64: a line at a time, and a coil at a time.
                 */
                real: string;
                /**
                 * Little-endian float32 in base64: a line at a time, and a coil at a time.
                 */
                imaginary?: string;
                /**
                 * Measured with no excitation.
                 */
                noise?: {
                    /**
                     * Little-endian float32 in base64: a line at a time, and a coil at a time.
                     */
                    real: string;
                    /**
                     * Little-endian float32 in base64: a line at a time, and a coil at a time.
                     */
                    imaginary: string;
                };
                /**
                 * Plans are judged on it, and never made from it.
                 */
                heldOut?: boolean;
                /**
                 * In its file, which had this format.
                 */
                phaseAxis?: number;
                format?: string;
                /**
                 * The slice's, in that file.
                 */
                axes?: [
                    number,
                    number
                ];
                fileShape?: Array<number>;
            };
            revision: number;
            at: string;
        } | {
            type: 'closed';
            trials: Array<number>;
            /**
             * A failed candidate may be suggested again; an infeasible one never is.
             */
            status: 'cancelled' | 'failed' | 'infeasible';
            reason?: string;
            revision: number;
            at: string;
        } | {
            /**
             * A level or a number for each factor.
             */
            settings?: {
                [key: string]: number | string | boolean;
            };
            /**
             * One number for each coefficient.
             */
            row?: Array<number>;
            /**
             * A phase-encode line. Line ⌊size/2⌋ is k = 0.
             */
            line?: number;
            /**
             * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
             */
            shot?: number;
            /**
             * The id of one of a pool's items.
             */
            item?: number | string;
            /**
             * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
             */
            perturbation?: string;
            /**
             * Of a factors or linear study: which of several related experiments this belongs to.
             */
            task?: string;
            value: number | boolean | {
                [key: string]: number | boolean;
            } | string | {
                real: Array<number>;
                imaginary: Array<number>;
            };
            /**
             * The value's standard deviation, if it is known.
             */
            sd?: number | {
                [key: string]: number;
            };
            /**
             * `below` or `above`: the value is a detection limit, and the result lay beyond it.
             */
            censored?: 'below' | 'above' | {
                [key: string]: 'below' | 'above';
            };
            blocks?: {
                [key: string]: string;
            };
            /**
             * The caller's own facts, such as a barcode, an instrument or a time. They are kept, and never fitted.
             */
            metadata?: {
                [key: string]: string | number | boolean | null;
            };
            /**
             * Where it was copied from.
             */
            borrowed?: {
                study: string;
                observation: number;
            };
            type: 'corrected';
            observation: number;
            reason?: string;
            revision: number;
            at: string;
        } | {
            type: 'retracted';
            observation: number;
            reason?: string;
            revision: number;
            at: string;
        } | {
            type: 'revised';
            definition: Definition;
            revision: number;
            at: string;
        } | {
            type: 'marked';
            /**
             * A paused study takes results, but makes no suggestions. An archived one takes no changes.
             */
            state: 'active' | 'paused' | 'archived';
            revision: number;
            at: string;
        }>;
        /**
         * The cursor of the next page. Absent on the last.
         */
        next?: string;
    };
};

export type ListHistoryResponse = ListHistoryResponses[keyof ListHistoryResponses];

export type SuggestData = {
    body: {
        /**
         * At most 1000, but for k-space.
         */
        count?: number;
        /**
         * A client gets its pending trials back, before any new ones, until it finishes them.
         */
        clientId?: string;
        /**
         * That of all the new trials. It may be a new one. Default: chosen for each.
         */
        task?: string;
        /**
         * Factors to hold at one value in all the new trials.
         */
        fixed?: {
            [key: string]: number | string | boolean;
        };
        /**
         * Whether a measured candidate may be suggested again. Default: as the definition says; always in a linear study.
         */
        replicates?: boolean;
        /**
         * False leaves out the definition's control runs.
         */
        controls?: boolean;
        /**
         * A trial that is still pending after this long is cancelled, unless its lease is renewed.
         */
        leaseSeconds?: number;
    };
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
        /**
         * `respond-async` gives a job in place of the answer.
         */
        Prefer?: string;
        /**
         * The most seconds that the computation may take.
         */
        'Time-Budget'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/suggestions';
};

export type SuggestErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type SuggestError = SuggestErrors[keyof SuggestErrors];

export type SuggestResponses = {
    /**
     * Success
     */
    200: {
        /**
         * The length of the history.
         */
        revision: number;
        trials: Array<Trial>;
        /**
         * What to know before relying on this answer.
         */
        warnings: Array<string>;
    };
    /**
     * A job
     */
    202: Job;
};

export type SuggestResponse = SuggestResponses[keyof SuggestResponses];

export type ListTrialsData = {
    body?: never;
    path: {
        name: string;
    };
    query?: {
        limit?: number;
        /**
         * The `next` of the previous page.
         */
        cursor?: string;
        status?: 'pending' | 'completed' | 'cancelled' | 'failed' | 'infeasible';
    };
    url: '/v1/studies/{name}/trials';
};

export type ListTrialsErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ListTrialsError = ListTrialsErrors[keyof ListTrialsErrors];

export type ListTrialsResponses = {
    /**
     * Success
     */
    200: {
        trials: Array<Trial>;
        /**
         * The cursor of the next page. Absent on the last.
         */
        next?: string;
    };
};

export type ListTrialsResponse = ListTrialsResponses[keyof ListTrialsResponses];

export type EndTrialsData = {
    body: {
        /**
         * A failed candidate may be suggested again; an infeasible one never is.
         */
        status: 'cancelled' | 'failed' | 'infeasible';
        reason?: string;
        trials: Array<number>;
    };
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/trials';
};

export type EndTrialsErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type EndTrialsError = EndTrialsErrors[keyof EndTrialsErrors];

export type EndTrialsResponses = {
    /**
     * Success
     */
    200: {
        trials: Array<Trial>;
    };
};

export type EndTrialsResponse = EndTrialsResponses[keyof EndTrialsResponses];

export type GetTrialData = {
    body?: never;
    path: {
        name: string;
        trial: number;
    };
    query?: never;
    url: '/v1/studies/{name}/trials/{trial}';
};

export type GetTrialErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetTrialError = GetTrialErrors[keyof GetTrialErrors];

export type GetTrialResponses = {
    /**
     * Success
     */
    200: Trial;
};

export type GetTrialResponse = GetTrialResponses[keyof GetTrialResponses];

export type EndTrialData = {
    body: {
        /**
         * A failed candidate may be suggested again; an infeasible one never is.
         */
        status: 'cancelled' | 'failed' | 'infeasible';
        reason?: string;
    };
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
        trial: number;
    };
    query?: never;
    url: '/v1/studies/{name}/trials/{trial}';
};

export type EndTrialErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type EndTrialError = EndTrialErrors[keyof EndTrialErrors];

export type EndTrialResponses = {
    /**
     * Success
     */
    200: Trial;
};

export type EndTrialResponse = EndTrialResponses[keyof EndTrialResponses];

export type RenewLeaseData = {
    body: {
        /**
         * From now.
         */
        seconds: number;
    };
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
        trial: number;
    };
    query?: never;
    url: '/v1/studies/{name}/trials/{trial}/lease';
};

export type RenewLeaseErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type RenewLeaseError = RenewLeaseErrors[keyof RenewLeaseErrors];

export type RenewLeaseResponses = {
    /**
     * Success
     */
    200: Trial;
};

export type RenewLeaseResponse = RenewLeaseResponses[keyof RenewLeaseResponses];

export type ListObservationsData = {
    body?: never;
    path: {
        name: string;
    };
    query?: {
        limit?: number;
        /**
         * The `next` of the previous page.
         */
        cursor?: string;
        /**
         * Which come first. Default: oldest.
         */
        order?: 'oldest' | 'newest';
    };
    url: '/v1/studies/{name}/observations';
};

export type ListObservationsErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ListObservationsError = ListObservationsErrors[keyof ListObservationsErrors];

export type ListObservationsResponses = {
    /**
     * Success
     */
    200: {
        observations: Array<Observation>;
        /**
         * The cursor of the next page. Absent on the last.
         */
        next?: string;
    };
};

export type ListObservationsResponse = ListObservationsResponses[keyof ListObservationsResponses];

export type ObserveData = {
    body: {
        observations: Array<{
            /**
             * A candidate beside it says what was really used.
             */
            trial?: number;
            /**
             * A level or a number for each factor.
             */
            settings?: {
                [key: string]: number | string | boolean;
            };
            /**
             * One number for each coefficient.
             */
            row?: Array<number>;
            /**
             * A phase-encode line. Line ⌊size/2⌋ is k = 0.
             */
            line?: number;
            /**
             * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
             */
            shot?: number;
            /**
             * The id of one of a pool's items.
             */
            item?: number | string;
            /**
             * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
             */
            perturbation?: string;
            /**
             * Of a factors or linear study: which of several related experiments this belongs to.
             */
            task?: string;
            /**
             * A number, a yes or no, a class, or an object by response name or gene. For k-space, {real, imaginary}.
             */
            value: number | boolean | string | {
                [key: string]: number | boolean | string | null | Array<number>;
            };
            /**
             * The value's standard deviation, if it is known.
             */
            sd?: number | {
                [key: string]: number;
            };
            /**
             * `below` or `above`: the value is a detection limit, and the result lay beyond it.
             */
            censored?: string | {
                [key: string]: string;
            };
            /**
             * The label of each block, such as {"plate": "A"}.
             */
            blocks?: {
                [key: string]: string | number;
            };
            /**
             * The caller's own facts, such as a barcode, an instrument or a time. They are kept, and never fitted.
             */
            metadata?: {
                [key: string]: string | number | boolean | null;
            };
        }>;
        /**
         * For a sheet that may have been read before: stored rows are passed over, and changed ones are corrections.
         */
        reconcile?: boolean;
    };
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/observations';
};

export type ObserveErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ObserveError = ObserveErrors[keyof ObserveErrors];

export type ObserveResponses = {
    /**
     * Success
     */
    200: {
        /**
         * The length of the history.
         */
        revision: number;
        observations: Array<Observation>;
        /**
         * Stored results that were added to or, with reconcile, changed.
         */
        corrections: Array<{
            before: Observation;
            after: Observation;
        }>;
        /**
         * How many were new. A trial reported again with the same result is not.
         */
        added: number;
        /**
         * What was stored, but may be a slip.
         */
        warnings?: Array<string>;
    };
};

export type ObserveResponse = ObserveResponses[keyof ObserveResponses];

export type BorrowData = {
    body: {
        /**
         * Studies of the same kind, with the same factors or dimension.
         */
        from: Array<string>;
    };
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/observations/borrowed';
};

export type BorrowErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type BorrowError = BorrowErrors[keyof BorrowErrors];

export type BorrowResponses = {
    /**
     * Success
     */
    200: {
        /**
         * The length of the history.
         */
        revision: number;
        /**
         * The results that were copied. None is copied twice.
         */
        added: number;
        /**
         * Theirs.
         */
        tasks: Array<string>;
    };
};

export type BorrowResponse = BorrowResponses[keyof BorrowResponses];

export type RetractData = {
    body?: never;
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
        observation: number;
    };
    query?: {
        reason?: string;
    };
    url: '/v1/studies/{name}/observations/{observation}';
};

export type RetractErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type RetractError = RetractErrors[keyof RetractErrors];

export type RetractResponses = {
    /**
     * Success
     */
    200: Observation;
};

export type RetractResponse = RetractResponses[keyof RetractResponses];

export type GetObservationData = {
    body?: never;
    path: {
        name: string;
        observation: number;
    };
    query?: never;
    url: '/v1/studies/{name}/observations/{observation}';
};

export type GetObservationErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetObservationError = GetObservationErrors[keyof GetObservationErrors];

export type GetObservationResponses = {
    /**
     * Success
     */
    200: Observation;
};

export type GetObservationResponse = GetObservationResponses[keyof GetObservationResponses];

export type CorrectData = {
    body: {
        reason?: string;
        /**
         * A level or a number for each factor.
         */
        settings?: {
            [key: string]: number | string | boolean;
        };
        /**
         * One number for each coefficient.
         */
        row?: Array<number>;
        /**
         * A phase-encode line. Line ⌊size/2⌋ is k = 0.
         */
        line?: number;
        /**
         * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
         */
        shot?: number;
        /**
         * The id of one of a pool's items.
         */
        item?: number | string;
        /**
         * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
         */
        perturbation?: string;
        /**
         * Of a factors or linear study: which of several related experiments this belongs to.
         */
        task?: string;
        /**
         * A number, a yes or no, a class, or an object by response name or gene. For k-space, {real, imaginary}.
         */
        value?: number | boolean | string | {
            [key: string]: number | boolean | string | null | Array<number>;
        };
        /**
         * The value's standard deviation, if it is known.
         */
        sd?: number | {
            [key: string]: number;
        };
        /**
         * `below` or `above`: the value is a detection limit, and the result lay beyond it.
         */
        censored?: string | {
            [key: string]: string;
        };
        /**
         * The label of each block, such as {"plate": "A"}.
         */
        blocks?: {
            [key: string]: string | number;
        };
        /**
         * Replaces all that it had.
         */
        metadata?: {
            [key: string]: string | number | boolean | null;
        };
    };
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
        observation: number;
    };
    query?: never;
    url: '/v1/studies/{name}/observations/{observation}';
};

export type CorrectErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type CorrectError = CorrectErrors[keyof CorrectErrors];

export type CorrectResponses = {
    /**
     * Success
     */
    200: Observation;
};

export type CorrectResponse = CorrectResponses[keyof CorrectResponses];

export type GetPosteriorData = {
    body?: never;
    headers?: {
        /**
         * `respond-async` gives a job in place of the answer.
         */
        Prefer?: string;
        /**
         * The most seconds that the computation may take.
         */
        'Time-Budget'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/posterior';
};

export type GetPosteriorErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetPosteriorError = GetPosteriorErrors[keyof GetPosteriorErrors];

export type GetPosteriorResponses = {
    /**
     * Success
     */
    200: {
        converged: boolean;
        /**
         * With tasks, their average over the open ones.
         */
        coefficients: Array<Estimate>;
        tasks?: Array<TaskReport>;
        /**
         * The likeliest sets of effects, were all others zero.
         */
        rivals?: Array<{
            effects: Array<string>;
            probability: number;
        }>;
        /**
         * Coefficients that are modelled, but too many to list.
         */
        unlistedCount?: number;
        /**
         * What the effects and the noise are measured in, if not the response's own units.
         */
        scale?: 'log' | 'probit' | 'logit';
        /**
         * The standard deviation of a measurement, given or learned.
         */
        noise: number;
        /**
         * Each block's offset.
         */
        blocks?: Array<Estimate>;
        /**
         * The share of the predicted variation in which each factor has a part. Largest first.
         */
        importance?: Array<{
            factor: string;
            share: number;
        }>;
        /**
         * How well each setting is predicted from all the others.
         */
        leaveOneOut?: {
            rmse?: number;
            /**
             * 1 − the mean squared error over the variance.
             */
            explained?: number;
            /**
             * The share of results inside their 90% interval.
             */
            coverage?: number;
            /**
             * For a yes/no response.
             */
            accuracy?: number;
            /**
             * Of up to 500 results, spread evenly over them. A yes counts as 1.
             */
            predictions: Array<{
                observation: number;
                value: number;
                expected: number;
                interval: [
                    number,
                    number
                ];
            }>;
        };
        /**
         * Results that the others make very unlikely. They still count, until corrected or retracted.
         */
        surprises?: Array<{
            observation: number;
            value: number;
            expected: number;
            interval: [
                number,
                number
            ];
        }>;
        priors: Array<{
            name: string;
            type: string;
            rate?: number;
            sd?: number;
            scale?: number;
        }>;
        logEvidence: number | null;
        diagnostics: {
            [key: string]: number | string | Array<number>;
        };
        /**
         * The length of the history.
         */
        revision: number;
        observationCount: number;
        /**
         * Each of several responses, by name. The like fields beside it are the first one's.
         */
        responses?: {
            [key: string]: ResponseReport;
        };
        /**
         * For the goal optimize.
         */
        best?: {
            observed?: Observation;
            predicted: {
                /**
                 * For a yes/no response, the probability of yes.
                 */
                mean: number;
                /**
                 * Of the noise-free response.
                 */
                sd: number;
                /**
                 * The central 90% for a new measurement, or for the probability of yes.
                 */
                interval: [
                    number,
                    number
                ];
                /**
                 * Of named classes: the likeliest. With more than two, `mean` is its probability.
                 */
                class?: number | string | boolean;
                /**
                 * Of each class, in the order of the definition.
                 */
                probabilities?: Array<number>;
                /**
                 * Each of several responses, by name. The other fields are the first one's.
                 */
                responses?: {
                    [key: string]: {
                        /**
                         * For a yes/no response, the probability of yes.
                         */
                        mean: number;
                        /**
                         * Of the noise-free response.
                         */
                        sd: number;
                        /**
                         * The central 90% for a new measurement, or for the probability of yes.
                         */
                        interval: [
                            number,
                            number
                        ];
                    };
                };
                /**
                 * A level or a number for each factor.
                 */
                settings?: {
                    [key: string]: number | string | boolean;
                };
                /**
                 * One number for each coefficient.
                 */
                row?: Array<number>;
                /**
                 * A phase-encode line. Line ⌊size/2⌋ is k = 0.
                 */
                line?: number;
                /**
                 * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
                 */
                shot?: number;
                /**
                 * The id of one of a pool's items.
                 */
                item?: number | string;
                /**
                 * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
                 */
                perturbation?: string;
                /**
                 * Of a factors or linear study: which of several related experiments this belongs to.
                 */
                task?: string;
            };
        };
        /**
         * In place of `best`, for several responses without weights: the Pareto front.
         */
        front?: {
            observed: Array<Observation>;
            predicted: Array<{
                /**
                 * For a yes/no response, the probability of yes.
                 */
                mean: number;
                /**
                 * Of the noise-free response.
                 */
                sd: number;
                /**
                 * The central 90% for a new measurement, or for the probability of yes.
                 */
                interval: [
                    number,
                    number
                ];
                /**
                 * Of named classes: the likeliest. With more than two, `mean` is its probability.
                 */
                class?: number | string | boolean;
                /**
                 * Of each class, in the order of the definition.
                 */
                probabilities?: Array<number>;
                /**
                 * Each of several responses, by name. The other fields are the first one's.
                 */
                responses?: {
                    [key: string]: {
                        /**
                         * For a yes/no response, the probability of yes.
                         */
                        mean: number;
                        /**
                         * Of the noise-free response.
                         */
                        sd: number;
                        /**
                         * The central 90% for a new measurement, or for the probability of yes.
                         */
                        interval: [
                            number,
                            number
                        ];
                    };
                };
                /**
                 * A level or a number for each factor.
                 */
                settings?: {
                    [key: string]: number | string | boolean;
                };
                /**
                 * One number for each coefficient.
                 */
                row?: Array<number>;
                /**
                 * A phase-encode line. Line ⌊size/2⌋ is k = 0.
                 */
                line?: number;
                /**
                 * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
                 */
                shot?: number;
                /**
                 * The id of one of a pool's items.
                 */
                item?: number | string;
                /**
                 * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
                 */
                perturbation?: string;
                /**
                 * Of a factors or linear study: which of several related experiments this belongs to.
                 */
                task?: string;
            }>;
        };
        advice?: {
            /**
             * Whether further runs are worth making.
             */
            worthwhile: boolean;
            reason: string;
            /**
             * Of the next run, in nats.
             */
            informationGain?: number;
        };
        /**
         * Of a pool: how many labels each class has.
         */
        classes?: Array<{
            class: number | string | boolean;
            count: number;
        }>;
        /**
         * Of its labels, each predicted from the others.
         */
        calibration?: Calibration;
        /**
         * Of a network: up to 10,000, the likeliest first.
         */
        edges?: Array<Edge>;
        /**
         * Of a k-space study: the measured lines. Its coefficients are at /image.
         */
        lines?: Array<number>;
        /**
         * The same, for any other trajectory.
         */
        shots?: Array<number>;
        engine: string;
        /**
         * What to know before relying on this answer.
         */
        warnings: Array<string>;
    };
    /**
     * A job
     */
    202: Job;
};

export type GetPosteriorResponse = GetPosteriorResponses[keyof GetPosteriorResponses];

export type GetPoolPredictionsData = {
    body?: never;
    path: {
        name: string;
    };
    query?: {
        format?: 'csv' | 'tsv' | 'xlsx';
    };
    url: '/v1/studies/{name}/predictions';
};

export type GetPoolPredictionsErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetPoolPredictionsError = GetPoolPredictionsErrors[keyof GetPoolPredictionsErrors];

export type GetPoolPredictionsResponses = {
    /**
     * Success
     */
    200: Blob | File;
};

export type GetPoolPredictionsResponse = GetPoolPredictionsResponses[keyof GetPoolPredictionsResponses];

export type PredictData = {
    body: {
        candidates: Array<{
            /**
             * A level or a number for each factor.
             */
            settings?: {
                [key: string]: number | string | boolean;
            };
            /**
             * One number for each coefficient.
             */
            row?: Array<number>;
            /**
             * A phase-encode line. Line ⌊size/2⌋ is k = 0.
             */
            line?: number;
            /**
             * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
             */
            shot?: number;
            /**
             * The id of one of a pool's items.
             */
            item?: number | string;
            /**
             * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
             */
            perturbation?: string;
            /**
             * Of a factors or linear study: which of several related experiments this belongs to.
             */
            task?: string;
        }>;
    };
    headers?: {
        /**
         * `respond-async` gives a job in place of the answer.
         */
        Prefer?: string;
        /**
         * The most seconds that the computation may take.
         */
        'Time-Budget'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/predictions';
};

export type PredictErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type PredictError = PredictErrors[keyof PredictErrors];

export type PredictResponses = {
    /**
     * Success
     */
    200: {
        /**
         * The length of the history.
         */
        revision: number;
        predictions: Array<Prediction>;
        /**
         * What to know before relying on this answer.
         */
        warnings: Array<string>;
    };
    /**
     * A job
     */
    202: Job;
};

export type PredictResponse = PredictResponses[keyof PredictResponses];

export type ScoreData = {
    body: {
        candidates: Array<{
            /**
             * A level or a number for each factor.
             */
            settings?: {
                [key: string]: number | string | boolean;
            };
            /**
             * One number for each coefficient.
             */
            row?: Array<number>;
            /**
             * A phase-encode line. Line ⌊size/2⌋ is k = 0.
             */
            line?: number;
            /**
             * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
             */
            shot?: number;
            /**
             * The id of one of a pool's items.
             */
            item?: number | string;
            /**
             * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
             */
            perturbation?: string;
            /**
             * Of a factors or linear study: which of several related experiments this belongs to.
             */
            task?: string;
        }>;
        /**
         * Score as if the pending trials had been measured.
         */
        afterPending?: boolean;
        /**
         * Also score the candidates as one block, of at most 1000.
         */
        joint?: boolean;
    };
    headers?: {
        /**
         * `respond-async` gives a job in place of the answer.
         */
        Prefer?: string;
        /**
         * The most seconds that the computation may take.
         */
        'Time-Budget'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/scores';
};

export type ScoreErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ScoreError = ScoreErrors[keyof ScoreErrors];

export type ScoreResponses = {
    /**
     * Success
     */
    200: {
        /**
         * The length of the history.
         */
        revision: number;
        scores: Array<{
            /**
             * In nats.
             */
            informationGain: number;
            cost?: number;
            /**
             * Where the definition gives costs.
             */
            gainPerCost?: number;
        }>;
        /**
         * In nats.
         */
        jointInformationGain?: number;
        /**
         * What to know before relying on this answer.
         */
        warnings: Array<string>;
    };
    /**
     * A job
     */
    202: Job;
};

export type ScoreResponse = ScoreResponses[keyof ScoreResponses];

export type CancelJobData = {
    body?: never;
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        id: string;
    };
    query?: never;
    url: '/v1/jobs/{id}';
};

export type CancelJobErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type CancelJobError = CancelJobErrors[keyof CancelJobErrors];

export type CancelJobResponses = {
    /**
     * Success
     */
    200: Job;
};

export type CancelJobResponse = CancelJobResponses[keyof CancelJobResponses];

export type GetJobData = {
    body?: never;
    path: {
        id: string;
    };
    query?: never;
    url: '/v1/jobs/{id}';
};

export type GetJobErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetJobError = GetJobErrors[keyof GetJobErrors];

export type GetJobResponses = {
    /**
     * Success
     */
    200: Job;
};

export type GetJobResponse = GetJobResponses[keyof GetJobResponses];

export type ListJobsData = {
    body?: never;
    path: {
        name: string;
    };
    query?: {
        limit?: number;
        cursor?: string;
        status?: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
    };
    url: '/v1/studies/{name}/jobs';
};

export type ListJobsErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ListJobsError = ListJobsErrors[keyof ListJobsErrors];

export type ListJobsResponses = {
    /**
     * Success
     */
    200: {
        jobs: Array<Job>;
        /**
         * The cursor of the next page. Absent on the last.
         */
        next?: string;
    };
};

export type ListJobsResponse = ListJobsResponses[keyof ListJobsResponses];

export type FollowStudyData = {
    body?: never;
    headers?: {
        /**
         * In place of `after`.
         */
        'last-event-id'?: string;
    };
    path: {
        name: string;
    };
    query?: {
        /**
         * The last revision that was seen. Default: the present one.
         */
        after?: number;
    };
    url: '/v1/studies/{name}/events';
};

export type FollowStudyErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type FollowStudyError = FollowStudyErrors[keyof FollowStudyErrors];

export type FollowStudyResponses = {
    /**
     * Success
     */
    200: Blob | File;
};

export type FollowStudyResponse = FollowStudyResponses[keyof FollowStudyResponses];

export type ReadExcerptData = {
    body: Blob | File;
    path?: never;
    query?: {
        /**
         * If it is not Unicode or Windows-1252.
         */
        encoding?: string;
        /**
         * Default: the first with a response.
         */
        worksheet?: string;
        /**
         * A column by which to find the header, which is otherwise guessed. May be repeated.
         */
        response?: Array<string>;
        /**
         * A row to show besides the first few. May be repeated.
         */
        row?: Array<number>;
    };
    url: '/v1/tables/excerpt';
};

export type ReadExcerptErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ReadExcerptError = ReadExcerptErrors[keyof ReadExcerptErrors];

export type ReadExcerptResponses = {
    /**
     * Success
     */
    200: {
        /**
         * A column without a name has an empty one.
         */
        header: Array<string>;
        rows: Array<{
            number: number;
            cells: Array<string>;
        }>;
        rowCount: number;
        /**
         * The one that was read, and then the others.
         */
        worksheets?: Array<string>;
    };
};

export type ReadExcerptResponse = ReadExcerptResponses[keyof ReadExcerptResponses];

export type CreateFromTableData = {
    body: Blob | File;
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query: {
        /**
         * If it is not Unicode or Windows-1252.
         */
        encoding?: string;
        /**
         * Default: the first with a response.
         */
        worksheet?: string;
        /**
         * Settles numbers such as 1,234.
         */
        decimal?: 'point' | 'comma';
        /**
         * An empty factor cell is the level "none" or the amount 0; or its row is skipped.
         */
        blank?: 'none' | 'skip';
        /**
         * A column of results. May be repeated.
         */
        response: Array<string>;
        /**
         * The factor columns, with commas between. Default: inferred. May be repeated.
         */
        factors?: Array<string>;
        /**
         * Columns that are not factors. May be repeated.
         */
        ignore?: Array<string>;
        /**
         * A column of blocks, such as plate or day. May be repeated.
         */
        block?: Array<string>;
        /**
         * A column that says which related experiment each row belongs to. Default: one named task.
         */
        task?: string;
        /**
         * Make a linear study: the columns are the entries of each row.
         */
        linear?: boolean | string;
        engine?: 'ep' | 'double-loop' | 'gibbs' | 'sbl' | 'spike-slab' | 'pursuit' | 'multitask' | 'mixed' | 'rectified' | 'nnls' | 'rvm' | 'adaptive' | 'drvm' | 'rsfm' | 'gp' | 'sparse-gp' | 'eigen-gp';
        /**
         * One of the engine's, as NAME=VALUE. May be repeated.
         */
        option?: Array<string>;
        /**
         * A column of sequences, to make a factor of each position that varies. May be repeated.
         */
        split?: Array<string>;
        /**
         * A response to model on a log scale, or `true` for all. May be repeated.
         */
        log?: Array<string>;
        /**
         * A response whose 1 and 0 are yes and no, or `true` for all such. May be repeated.
         */
        binary?: Array<string>;
        /**
         * `max` or `min`; with several responses, as `RESPONSE=min`. May be repeated.
         */
        direction?: Array<string>;
        /**
         * The value to come nearest to, as `[RESPONSE=]NUMBER`. May be repeated.
         */
        target?: Array<string>;
        /**
         * The worth of one unit, as `RESPONSE=NUMBER`. May be repeated.
         */
        weight?: Array<string>;
        /**
         * The least that is acceptable, as `[RESPONSE=]NUMBER`. May be repeated.
         */
        min?: Array<string>;
        /**
         * The most that is acceptable, as `[RESPONSE=]NUMBER`. May be repeated.
         */
        max?: Array<string>;
        goal?: 'learn' | 'predict' | 'optimize';
        seed?: number;
        /**
         * Suggest only the rows that have no result yet.
         */
        onlyListed?: boolean | string;
    };
    url: '/v1/studies/{name}/table';
};

export type CreateFromTableErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type CreateFromTableError = CreateFromTableErrors[keyof CreateFromTableErrors];

export type CreateFromTableResponses = {
    /**
     * Success
     */
    201: {
        name: string;
        kind: string;
        /**
         * A paused study takes results, but makes no suggestions. An archived one takes no changes.
         */
        state: 'active' | 'paused' | 'archived';
        revision: number;
        createdAt: string;
        definition: Definition;
        /**
         * Without the retracted ones.
         */
        observationCount: number;
        retractedCount: number;
        scanCount: number;
        /**
         * Those of the scans that are only judged on.
         */
        heldOutScanCount: number;
        /**
         * Of a pool.
         */
        itemCount?: number;
        pendingCount: number;
        /**
         * The named ones, if it has any.
         */
        tasks?: Array<string>;
        /**
         * Their heading in a table.
         */
        taskColumn?: string;
        /**
         * Those of the observations that are copies from other studies.
         */
        borrowedCount?: number;
        /**
         * What was assumed, merged or left out, for the user to check.
         */
        notices: Array<string>;
    };
};

export type CreateFromTableResponse = CreateFromTableResponses[keyof CreateFromTableResponses];

export type PreviewTableData = {
    body: Blob | File;
    path: {
        name: string;
    };
    query: {
        /**
         * If it is not Unicode or Windows-1252.
         */
        encoding?: string;
        /**
         * Default: the first with a response.
         */
        worksheet?: string;
        /**
         * Settles numbers such as 1,234.
         */
        decimal?: 'point' | 'comma';
        /**
         * An empty factor cell is the level "none" or the amount 0; or its row is skipped.
         */
        blank?: 'none' | 'skip';
        /**
         * A column of results. May be repeated.
         */
        response: Array<string>;
        /**
         * The factor columns, with commas between. Default: inferred. May be repeated.
         */
        factors?: Array<string>;
        /**
         * Columns that are not factors. May be repeated.
         */
        ignore?: Array<string>;
        /**
         * A column of blocks, such as plate or day. May be repeated.
         */
        block?: Array<string>;
        /**
         * A column that says which related experiment each row belongs to. Default: one named task.
         */
        task?: string;
        /**
         * Make a linear study: the columns are the entries of each row.
         */
        linear?: boolean | string;
        engine?: 'ep' | 'double-loop' | 'gibbs' | 'sbl' | 'spike-slab' | 'pursuit' | 'multitask' | 'mixed' | 'rectified' | 'nnls' | 'rvm' | 'adaptive' | 'drvm' | 'rsfm' | 'gp' | 'sparse-gp' | 'eigen-gp';
        /**
         * One of the engine's, as NAME=VALUE. May be repeated.
         */
        option?: Array<string>;
        /**
         * A column of sequences, to make a factor of each position that varies. May be repeated.
         */
        split?: Array<string>;
        /**
         * A response to model on a log scale, or `true` for all. May be repeated.
         */
        log?: Array<string>;
        /**
         * A response whose 1 and 0 are yes and no, or `true` for all such. May be repeated.
         */
        binary?: Array<string>;
        /**
         * `max` or `min`; with several responses, as `RESPONSE=min`. May be repeated.
         */
        direction?: Array<string>;
        /**
         * The value to come nearest to, as `[RESPONSE=]NUMBER`. May be repeated.
         */
        target?: Array<string>;
        /**
         * The worth of one unit, as `RESPONSE=NUMBER`. May be repeated.
         */
        weight?: Array<string>;
        /**
         * The least that is acceptable, as `[RESPONSE=]NUMBER`. May be repeated.
         */
        min?: Array<string>;
        /**
         * The most that is acceptable, as `[RESPONSE=]NUMBER`. May be repeated.
         */
        max?: Array<string>;
        goal?: 'learn' | 'predict' | 'optimize';
        seed?: number;
        /**
         * Suggest only the rows that have no result yet.
         */
        onlyListed?: boolean | string;
        /**
         * Also give the results that it holds.
         */
        withObservations?: string;
    };
    url: '/v1/studies/{name}/table/preview';
};

export type PreviewTableErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type PreviewTableError = PreviewTableErrors[keyof PreviewTableErrors];

export type PreviewTableResponses = {
    /**
     * Success
     */
    200: {
        definition: Definition;
        /**
         * Without the retracted ones.
         */
        observationCount: number;
        /**
         * All the table's named columns.
         */
        columns: Array<string>;
        observations?: Array<{
            /**
             * A candidate beside it says what was really used.
             */
            trial?: number;
            /**
             * A level or a number for each factor.
             */
            settings?: {
                [key: string]: number | string | boolean;
            };
            /**
             * One number for each coefficient.
             */
            row?: Array<number>;
            /**
             * A phase-encode line. Line ⌊size/2⌋ is k = 0.
             */
            line?: number;
            /**
             * Of any other k-space trajectory: a point, spoke, interleave or supplied shot.
             */
            shot?: number;
            /**
             * The id of one of a pool's items.
             */
            item?: number | string;
            /**
             * The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".
             */
            perturbation?: string;
            /**
             * Of a factors or linear study: which of several related experiments this belongs to.
             */
            task?: string;
            /**
             * A number, a yes or no, a class, or an object by response name or gene. For k-space, {real, imaginary}.
             */
            value: number | boolean | string | {
                [key: string]: number | boolean | string | null | Array<number>;
            };
            /**
             * The value's standard deviation, if it is known.
             */
            sd?: number | {
                [key: string]: number;
            };
            /**
             * `below` or `above`: the value is a detection limit, and the result lay beyond it.
             */
            censored?: 'below' | 'above' | {
                [key: string]: 'below' | 'above';
            };
            /**
             * The label of each block, such as {"plate": "A"}.
             */
            blocks?: {
                [key: string]: string | number;
            };
            /**
             * The caller's own facts, such as a barcode, an instrument or a time. They are kept, and never fitted.
             */
            metadata?: {
                [key: string]: string | number | boolean | null;
            };
        }>;
        /**
         * What was assumed, merged or left out, for the user to check.
         */
        notices: Array<string>;
    };
};

export type PreviewTableResponse = PreviewTableResponses[keyof PreviewTableResponses];

export type GetSheetData = {
    body?: never;
    path: {
        name: string;
    };
    query?: {
        format?: 'csv' | 'tsv' | 'xlsx';
    };
    url: '/v1/studies/{name}/sheet';
};

export type GetSheetErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetSheetError = GetSheetErrors[keyof GetSheetErrors];

export type GetSheetResponses = {
    /**
     * Success
     */
    200: Blob | File;
};

export type GetSheetResponse = GetSheetResponses[keyof GetSheetResponses];

export type ObserveSheetData = {
    body: Blob | File;
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: {
        /**
         * If it is not Unicode or Windows-1252.
         */
        encoding?: string;
        /**
         * Default: the first with a response.
         */
        worksheet?: string;
        /**
         * Settles numbers such as 1,234.
         */
        decimal?: 'point' | 'comma';
        /**
         * An empty factor cell is the level "none" or the amount 0; or its row is skipped.
         */
        blank?: 'none' | 'skip';
        /**
         * For a network table with no column of perturbations: row i is that of gene i, or every row is unperturbed.
         */
        rows?: 'knockouts' | 'knockdowns' | 'wild-type';
        /**
         * Every row without a trial is a new run, even if it equals a stored one.
         */
        allNew?: boolean | string;
        /**
         * As `KEY=TEXT`, to keep with each new result. May be repeated.
         */
        metadata?: string | Array<string>;
    };
    url: '/v1/studies/{name}/sheet';
};

export type ObserveSheetErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ObserveSheetError = ObserveSheetErrors[keyof ObserveSheetErrors];

export type ObserveSheetResponses = {
    /**
     * Success
     */
    200: {
        /**
         * The length of the history.
         */
        revision: number;
        observations: Array<Observation>;
        /**
         * Stored results that were added to or, with reconcile, changed.
         */
        corrections: Array<{
            before: Observation;
            after: Observation;
        }>;
        /**
         * How many were new. A trial reported again with the same result is not.
         */
        added: number;
        /**
         * What was stored, but may be a slip.
         */
        warnings?: Array<string>;
        /**
         * The trials that the sheet made failed or infeasible.
         */
        ended: Array<Trial>;
        /**
         * What was assumed, merged or left out, for the user to check.
         */
        notices: Array<string>;
    };
};

export type ObserveSheetResponse = ObserveSheetResponses[keyof ObserveSheetResponses];

export type PreviewSheetData = {
    body: Blob | File;
    path: {
        name: string;
    };
    query?: {
        /**
         * If it is not Unicode or Windows-1252.
         */
        encoding?: string;
        /**
         * Default: the first with a response.
         */
        worksheet?: string;
        /**
         * Settles numbers such as 1,234.
         */
        decimal?: 'point' | 'comma';
        /**
         * An empty factor cell is the level "none" or the amount 0; or its row is skipped.
         */
        blank?: 'none' | 'skip';
        /**
         * For a network table with no column of perturbations: row i is that of gene i, or every row is unperturbed.
         */
        rows?: 'knockouts' | 'knockdowns' | 'wild-type';
        /**
         * Every row without a trial is a new run, even if it equals a stored one.
         */
        allNew?: boolean | string;
        /**
         * As `KEY=TEXT`, to keep with each new result. May be repeated.
         */
        metadata?: string | Array<string>;
    };
    url: '/v1/studies/{name}/sheet/preview';
};

export type PreviewSheetErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type PreviewSheetError = PreviewSheetErrors[keyof PreviewSheetErrors];

export type PreviewSheetResponses = {
    /**
     * Success
     */
    200: {
        /**
         * The length of the history.
         */
        revision: number;
        observations: Array<Observation>;
        /**
         * Stored results that were added to or, with reconcile, changed.
         */
        corrections: Array<{
            before: Observation;
            after: Observation;
        }>;
        /**
         * How many were new. A trial reported again with the same result is not.
         */
        added: number;
        /**
         * What was stored, but may be a slip.
         */
        warnings?: Array<string>;
        /**
         * The trials that the sheet made failed or infeasible.
         */
        ended: Array<Trial>;
        /**
         * What was assumed, merged or left out, for the user to check.
         */
        notices: Array<string>;
        /**
         * Whether it has a column of trials.
         */
        hasTrials: boolean;
        /**
         * What else the file holds, which would not be stored.
         */
        unread: {
            columns: Array<string>;
            worksheets: Array<string>;
        };
    };
};

export type PreviewSheetResponse = PreviewSheetResponses[keyof PreviewSheetResponses];

export type CreatePoolData = {
    body: Blob | File;
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: {
        /**
         * If it is not Unicode or Windows-1252.
         */
        encoding?: string;
        /**
         * Default: the first with a response.
         */
        worksheet?: string;
        /**
         * Settles numbers such as 1,234.
         */
        decimal?: 'point' | 'comma';
        /**
         * The column of ids. Default: one named id or item; or else items are numbered from 1.
         */
        id?: string;
        /**
         * A column of text, to show to whoever labels.
         */
        note?: string;
        /**
         * Columns that are not features, with commas between. May be repeated.
         */
        ignore?: Array<string>;
        /**
         * Store none of the file's labels.
         */
        unlabelled?: boolean | string;
        /**
         * The column of labels, which may be empty or absent. Default: label.
         */
        response?: string;
        /**
         * Default: as the labels show.
         */
        type?: 'continuous' | 'binary' | 'categorical';
        /**
         * With commas between. Default: those that the file has.
         */
        classes?: string;
        criterion?: 'least-certain' | 'information-gain' | 'error';
        prior?: 'gaussian' | 'laplace';
        /**
         * For classes. Default: logistic.
         */
        likelihood?: 'logistic' | 'probit';
        /**
         * A Gaussian process, in place of a linear model.
         */
        kernel?: 'rbf' | 'matern';
        /**
         * Default: tf-idf for classes of sparse counts, and otherwise standard.
         */
        scaling?: 'standard' | 'tf-idf' | 'none';
        seed?: number;
    };
    url: '/v1/studies/{name}/pool';
};

export type CreatePoolErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type CreatePoolError = CreatePoolErrors[keyof CreatePoolErrors];

export type CreatePoolResponses = {
    /**
     * Success
     */
    201: {
        name: string;
        kind: string;
        /**
         * A paused study takes results, but makes no suggestions. An archived one takes no changes.
         */
        state: 'active' | 'paused' | 'archived';
        revision: number;
        createdAt: string;
        definition: Definition;
        /**
         * Without the retracted ones.
         */
        observationCount: number;
        retractedCount: number;
        scanCount: number;
        /**
         * Those of the scans that are only judged on.
         */
        heldOutScanCount: number;
        /**
         * Of a pool.
         */
        itemCount?: number;
        pendingCount: number;
        /**
         * The named ones, if it has any.
         */
        tasks?: Array<string>;
        /**
         * Their heading in a table.
         */
        taskColumn?: string;
        /**
         * Those of the observations that are copies from other studies.
         */
        borrowedCount?: number;
        /**
         * What was assumed, merged or left out, for the user to check.
         */
        notices: Array<string>;
    };
};

export type CreatePoolResponse = CreatePoolResponses[keyof CreatePoolResponses];

export type AddItemsData = {
    body: {
        items: Array<ItemInput>;
    };
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/items';
};

export type AddItemsErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type AddItemsError = AddItemsErrors[keyof AddItemsErrors];

export type AddItemsResponses = {
    /**
     * Success
     */
    200: {
        /**
         * The length of the history.
         */
        revision: number;
        added: number;
        /**
         * Those of them that came with a label.
         */
        labelled: number;
        itemCount: number;
    };
};

export type AddItemsResponse = AddItemsResponses[keyof AddItemsResponses];

export type AddItemFileData = {
    body: Blob | File;
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: {
        /**
         * If it is not Unicode or Windows-1252.
         */
        encoding?: string;
        /**
         * Default: the first with a response.
         */
        worksheet?: string;
        /**
         * Settles numbers such as 1,234.
         */
        decimal?: 'point' | 'comma';
        /**
         * The column of ids. Default: one named id or item; or else items are numbered from 1.
         */
        id?: string;
        /**
         * A column of text, to show to whoever labels.
         */
        note?: string;
        /**
         * Columns that are not features, with commas between. May be repeated.
         */
        ignore?: Array<string>;
        /**
         * Store none of the file's labels.
         */
        unlabelled?: boolean | string;
    };
    url: '/v1/studies/{name}/items/file';
};

export type AddItemFileErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type AddItemFileError = AddItemFileErrors[keyof AddItemFileErrors];

export type AddItemFileResponses = {
    /**
     * Success
     */
    200: {
        /**
         * The length of the history.
         */
        revision: number;
        added: number;
        /**
         * Those of them that came with a label.
         */
        labelled: number;
        itemCount: number;
        /**
         * What was assumed, merged or left out, for the user to check.
         */
        notices: Array<string>;
    };
};

export type AddItemFileResponse = AddItemFileResponses[keyof AddItemFileResponses];

export type GetItemData = {
    body?: never;
    path: {
        name: string;
    };
    query: {
        id: string;
    };
    url: '/v1/studies/{name}/item';
};

export type GetItemErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetItemError = GetItemErrors[keyof GetItemErrors];

export type GetItemResponses = {
    /**
     * Success
     */
    200: {
        id: number | string;
        note?: string;
        /**
         * Those that are not zero.
         */
        features: Array<{
            name: string;
            value: number;
        }>;
        /**
         * Further features, past the first 200.
         */
        unlistedCount: number;
    };
};

export type GetItemResponse = GetItemResponses[keyof GetItemResponses];

export type CreateNetworkData = {
    body: Blob | File;
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: {
        /**
         * If it is not Unicode or Windows-1252.
         */
        encoding?: string;
        /**
         * Default: the first with a response.
         */
        worksheet?: string;
        /**
         * Settles numbers such as 1,234.
         */
        decimal?: 'point' | 'comma';
        /**
         * For a network table with no column of perturbations: row i is that of gene i, or every row is unperturbed.
         */
        rows?: 'knockouts' | 'knockdowns' | 'wild-type';
        /**
         * What may be suggested, for each gene. Default: knockout.
         */
        perturb?: 'knockout' | 'knockdown' | 'overexpress';
        seed?: number;
    };
    url: '/v1/studies/{name}/network';
};

export type CreateNetworkErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type CreateNetworkError = CreateNetworkErrors[keyof CreateNetworkErrors];

export type CreateNetworkResponses = {
    /**
     * Success
     */
    201: {
        name: string;
        kind: string;
        /**
         * A paused study takes results, but makes no suggestions. An archived one takes no changes.
         */
        state: 'active' | 'paused' | 'archived';
        revision: number;
        createdAt: string;
        definition: Definition;
        /**
         * Without the retracted ones.
         */
        observationCount: number;
        retractedCount: number;
        scanCount: number;
        /**
         * Those of the scans that are only judged on.
         */
        heldOutScanCount: number;
        /**
         * Of a pool.
         */
        itemCount?: number;
        pendingCount: number;
        /**
         * The named ones, if it has any.
         */
        tasks?: Array<string>;
        /**
         * Their heading in a table.
         */
        taskColumn?: string;
        /**
         * Those of the observations that are copies from other studies.
         */
        borrowedCount?: number;
        /**
         * What was assumed, merged or left out, for the user to check.
         */
        notices: Array<string>;
    };
};

export type CreateNetworkResponse = CreateNetworkResponses[keyof CreateNetworkResponses];

export type GetEdgesData = {
    body?: never;
    path: {
        name: string;
    };
    query?: {
        format?: 'csv' | 'tsv' | 'xlsx' | 'graphml';
        /**
         * The least probability. Default: 0 for a table, and 0.5 for a graph.
         */
        least?: number;
    };
    url: '/v1/studies/{name}/edges';
};

export type GetEdgesErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetEdgesError = GetEdgesErrors[keyof GetEdgesErrors];

export type GetEdgesResponses = {
    /**
     * Success
     */
    200: Blob | File;
};

export type GetEdgesResponse = GetEdgesResponses[keyof GetEdgesResponses];

export type ListEnginesData = {
    body?: never;
    path?: never;
    query?: never;
    url: '/v1/engines';
};

export type ListEnginesErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ListEnginesError = ListEnginesErrors[keyof ListEnginesErrors];

export type ListEnginesResponses = {
    /**
     * Success
     */
    200: {
        engines: Array<{
            name: string;
            summary: string;
            responses: Array<'continuous' | 'binary'>;
            /**
             * Whether a model fits several responses on one basis.
             */
            jointResponses: boolean;
            /**
             * Whether related tasks learn from each other.
             */
            sharesTasks: boolean;
            /**
             * Of the studies that it can drive.
             */
            kinds: Array<string>;
            options: Array<{
                name: string;
                values: string;
                description: string;
            }>;
        }>;
    };
};

export type ListEnginesResponse = ListEnginesResponses[keyof ListEnginesResponses];

export type CompareEnginesData = {
    body?: never;
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/engines';
};

export type CompareEnginesErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type CompareEnginesError = CompareEnginesErrors[keyof CompareEnginesErrors];

export type CompareEnginesResponses = {
    /**
     * Success
     */
    200: {
        rows: number;
        folds: number;
        /**
         * By each engine's total log density, the best first.
         */
        scores: Array<EngineScore>;
        skipped: Array<{
            engine: string;
            reason: string;
        }>;
        /**
         * The engine in use, or `default`.
         */
        current: string;
    };
};

export type CompareEnginesResponse = CompareEnginesResponses[keyof CompareEnginesResponses];

export type CompareOnTableData = {
    body: Blob | File;
    path?: never;
    query: {
        /**
         * If it is not Unicode or Windows-1252.
         */
        encoding?: string;
        /**
         * Default: the first with a response.
         */
        worksheet?: string;
        /**
         * Settles numbers such as 1,234.
         */
        decimal?: 'point' | 'comma';
        response: Array<string>;
        /**
         * The columns to predict from, with commas between. Default: all others but ids and free text. May be repeated.
         */
        inputs?: Array<string>;
        /**
         * Columns to leave out, with commas between. May be repeated.
         */
        ignore?: Array<string>;
        /**
         * Default: the best by cross-validation. May be repeated.
         */
        engine?: Array<'ep' | 'double-loop' | 'gibbs' | 'sbl' | 'spike-slab' | 'pursuit' | 'multitask' | 'mixed' | 'rectified' | 'nnls' | 'rvm' | 'adaptive' | 'drvm' | 'rsfm' | 'gp' | 'sparse-gp' | 'eigen-gp'>;
        /**
         * A column that says which related experiment each row belongs to.
         */
        task?: string;
        /**
         * As NAME=VALUE. May be repeated.
         */
        option?: Array<string>;
        folds?: number;
        seed?: number;
    };
    url: '/v1/tables/engines';
};

export type CompareOnTableErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type CompareOnTableError = CompareOnTableErrors[keyof CompareOnTableErrors];

export type CompareOnTableResponses = {
    /**
     * Success
     */
    200: {
        rows: number;
        folds: number;
        /**
         * By each engine's total log density, the best first.
         */
        scores: Array<EngineScore>;
        skipped: Array<{
            engine: string;
            reason: string;
        }>;
        /**
         * What was assumed, merged or left out, for the user to check.
         */
        notices: Array<string>;
    };
};

export type CompareOnTableResponse = CompareOnTableResponses[keyof CompareOnTableResponses];

export type FitModelData = {
    body: Blob | File;
    path?: never;
    query: {
        /**
         * If it is not Unicode or Windows-1252.
         */
        encoding?: string;
        /**
         * Default: the first with a response.
         */
        worksheet?: string;
        /**
         * Settles numbers such as 1,234.
         */
        decimal?: 'point' | 'comma';
        response: Array<string>;
        /**
         * The columns to predict from, with commas between. Default: all others but ids and free text. May be repeated.
         */
        inputs?: Array<string>;
        /**
         * Columns to leave out, with commas between. May be repeated.
         */
        ignore?: Array<string>;
        /**
         * Default: the best by cross-validation. May be repeated.
         */
        engine?: Array<'ep' | 'double-loop' | 'gibbs' | 'sbl' | 'spike-slab' | 'pursuit' | 'multitask' | 'mixed' | 'rectified' | 'nnls' | 'rvm' | 'adaptive' | 'drvm' | 'rsfm' | 'gp' | 'sparse-gp' | 'eigen-gp'>;
        /**
         * A column that says which related experiment each row belongs to.
         */
        task?: string;
        /**
         * As NAME=VALUE. May be repeated.
         */
        option?: Array<string>;
        folds?: number;
        seed?: number;
    };
    url: '/v1/models';
};

export type FitModelErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type FitModelError = FitModelErrors[keyof FitModelErrors];

export type FitModelResponses = {
    /**
     * Success
     */
    200: {
        model: Model;
        comparison: {
            rows: number;
            folds: number;
            /**
             * By each engine's total log density, the best first.
             */
            scores: Array<EngineScore>;
            skipped: Array<{
                engine: string;
                reason: string;
            }>;
        };
        /**
         * For sbl: the inputs that were kept, and the nearest misses. Weights are in the table's units.
         */
        selection?: Array<{
            response: string;
            input: string;
            z: number;
            kept: boolean;
            doubtful: boolean;
            weight: number;
        }>;
        /**
         * For spike-slab and pursuit: the chance that each input has a weight, in a new task if there are tasks. The likeliest first.
         */
        inclusion?: Array<{
            response: string;
            input: string;
            probability: number;
        }>;
        /**
         * For pursuit: the likeliest sets of inputs.
         */
        rivals?: Array<{
            response: string;
            inputs: Array<string>;
            probability: number;
        }>;
        /**
         * Each input's share of the kernels' scales, where they differ. The largest first.
         */
        relevance?: Array<{
            input: string;
            share: number;
        }>;
        /**
         * Of responses that were fitted together.
         */
        noiseCorrelations?: Array<Array<number>>;
        warnings: Array<string>;
        /**
         * What was assumed, merged or left out, for the user to check.
         */
        notices: Array<string>;
    };
};

export type FitModelResponse = FitModelResponses[keyof FitModelResponses];

export type PredictWithModelData = {
    body: {
        model: Model;
        /**
         * Each has the model's inputs, by name.
         */
        rows: Array<{
            [key: string]: number | string | boolean;
        }>;
        /**
         * For inputs that will not be set exactly.
         */
        inputSds?: {
            [key: string]: number;
        };
    };
    path?: never;
    query?: never;
    url: '/v1/models/predictions';
};

export type PredictWithModelErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type PredictWithModelError = PredictWithModelErrors[keyof PredictWithModelErrors];

export type PredictWithModelResponses = {
    /**
     * Success
     */
    200: {
        predictions: Array<Prediction>;
        /**
         * What to know before relying on this answer.
         */
        warnings: Array<string>;
    };
};

export type PredictWithModelResponse = PredictWithModelResponses[keyof PredictWithModelResponses];

export type ListScansData = {
    body?: never;
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/scans';
};

export type ListScansErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ListScansError = ListScansErrors[keyof ListScansErrors];

export type ListScansResponses = {
    /**
     * Success
     */
    200: {
        scans: Array<{
            domain: 'image' | 'kspace' | 'sensitivities';
            coils?: number;
            /**
             * In its file, which had this format.
             */
            phaseAxis?: number;
            format?: string;
            /**
             * The slice's, in that file.
             */
            axes?: [
                number,
                number
            ];
            fileShape?: Array<number>;
            heldOut: boolean;
            image: Shades;
        }>;
    };
};

export type ListScansResponse = ListScansResponses[keyof ListScansResponses];

export type AddScanData = {
    body: Blob | File;
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path: {
        name: string;
    };
    query?: {
        /**
         * The file holds centred k-space, not an image.
         */
        kspace?: string;
        /**
         * An npy volume is k-space along all three axes.
         */
        kspace3d?: string;
        /**
         * The file holds the coils' maps.
         */
        asSensitivities?: string;
        slice?: number;
        sliceAxis?: number;
        phaseAxis?: number;
        coilAxis?: number;
        /**
         * Cut or pad the scan to these lines and samples, such as 180,230.
         */
        matrix?: string;
        /**
         * For a BART .cfl: the sizes in its .hdr, such as 1,256,256.
         */
        dimensions?: string;
        /**
         * Judge plans on it, and never make them from it.
         */
        heldOut?: string;
    };
    url: '/v1/studies/{name}/scans';
};

export type AddScanErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type AddScanError = AddScanErrors[keyof AddScanErrors];

export type AddScanResponses = {
    /**
     * Success
     */
    201: {
        /**
         * The length of the history.
         */
        revision: number;
        scanCount: number;
        /**
         * What to know before relying on this answer.
         */
        warnings: Array<string>;
    };
};

export type AddScanResponse = AddScanResponses[keyof AddScanResponses];

export type PreviewScanData = {
    body: Blob | File;
    path?: never;
    query?: {
        /**
         * The file holds centred k-space, not an image.
         */
        kspace?: string;
        /**
         * An npy volume is k-space along all three axes.
         */
        kspace3d?: string;
        /**
         * The file holds the coils' maps.
         */
        asSensitivities?: string;
        slice?: number;
        sliceAxis?: number;
        phaseAxis?: number;
        coilAxis?: number;
        /**
         * Cut or pad the scan to these lines and samples, such as 180,230.
         */
        matrix?: string;
        /**
         * For a BART .cfl: the sizes in its .hdr, such as 1,256,256.
         */
        dimensions?: string;
    };
    url: '/v1/scans/preview';
};

export type PreviewScanErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type PreviewScanError = PreviewScanErrors[keyof PreviewScanErrors];

export type PreviewScanResponses = {
    /**
     * Success
     */
    200: {
        /**
         * As a study's definition has it.
         */
        shape: [
            number,
            number
        ];
        coils: number;
        phaseAxis: number;
        format: string;
        image: Shades;
        /**
         * What was assumed, merged or left out, for the user to check.
         */
        notices: Array<string>;
    };
};

export type PreviewScanResponse = PreviewScanResponses[keyof PreviewScanResponses];

export type PreviewStudyScanData = {
    body: Blob | File;
    path: {
        name: string;
    };
    query?: {
        /**
         * The file holds centred k-space, not an image.
         */
        kspace?: string;
        /**
         * An npy volume is k-space along all three axes.
         */
        kspace3d?: string;
        /**
         * The file holds the coils' maps.
         */
        asSensitivities?: string;
        slice?: number;
        sliceAxis?: number;
        phaseAxis?: number;
        coilAxis?: number;
        /**
         * Cut or pad the scan to these lines and samples, such as 180,230.
         */
        matrix?: string;
        /**
         * For a BART .cfl: the sizes in its .hdr, such as 1,256,256.
         */
        dimensions?: string;
    };
    url: '/v1/studies/{name}/scans/preview';
};

export type PreviewStudyScanErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type PreviewStudyScanError = PreviewStudyScanErrors[keyof PreviewStudyScanErrors];

export type PreviewStudyScanResponses = {
    /**
     * Success
     */
    200: {
        /**
         * As a study's definition has it.
         */
        shape: [
            number,
            number
        ];
        coils: number;
        phaseAxis: number;
        format: string;
        image: Shades;
        /**
         * What was assumed, merged or left out, for the user to check.
         */
        notices: Array<string>;
    };
};

export type PreviewStudyScanResponse = PreviewStudyScanResponses[keyof PreviewStudyScanResponses];

export type GetPlanData = {
    body?: never;
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/plan';
};

export type GetPlanErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetPlanError = GetPlanErrors[keyof GetPlanErrors];

export type GetPlanResponses = {
    /**
     * Success
     */
    200: {
        version?: number;
        /**
         * Of a 2-D Cartesian plan.
         */
        lines?: Array<number>;
        /**
         * Of any other.
         */
        shots?: Array<number>;
        /**
         * Of the spokes or interleaves, in degrees.
         */
        angles?: Array<number>;
        /**
         * The ky and kz of each point, counted from 0.
         */
        points?: Array<Array<number>>;
        /**
         * The matrix: [phase-encode lines, samples in a line], or [ky, kz].
         */
        shape?: [
            number,
            number
        ];
        trajectory: Trajectory;
        coils?: number;
        center?: number;
        /**
         * In the files that the plan was made from, which had this format.
         */
        phaseAxis?: number;
        scanFormat?: string;
        acceleration: number;
        criterion: string;
        seed: number;
    };
};

export type GetPlanResponse = GetPlanResponses[keyof GetPlanResponses];

export type ExportPlanData = {
    body?: never;
    path: {
        name: string;
    };
    query?: {
        /**
         * The options after `samples` are for pulseq, which needs fov, maxGradient and maxSlew.
         */
        format?: 'json' | 'bart' | 'pulseq';
        order?: 'linear' | 'center-out';
        /**
         * In the readout of a ky–kz plan.
         */
        samples?: number;
        /**
         * The file's version.
         */
        pulseq?: '1.4' | '1.5';
        /**
         * The field of view along the readout, in mm.
         */
        fov?: number;
        /**
         * The same across it. Default: as square pixels need.
         */
        phaseFov?: number;
        /**
         * Of the slice, in mm. Default: 5; or for ky–kz, the slab that cubic voxels need.
         */
        thickness?: number;
        /**
         * In degrees.
         */
        flip?: number;
        /**
         * The echo time, in ms. Default: the shortest.
         */
        te?: number;
        /**
         * The repetition time, in ms. Default: the shortest.
         */
        tr?: number;
        /**
         * The time between samples, in µs.
         */
        dwell?: number;
        /**
         * The RF pulse's duration, in ms.
         */
        pulse?: number;
        /**
         * Repetitions before the first line, to approach the steady state.
         */
        dummies?: number;
        /**
         * On each axis, in mT/m.
         */
        maxGradient?: number;
        /**
         * On each axis, in T/m/s.
         */
        maxSlew?: number;
        /**
         * Of gradients and blocks, in µs.
         */
        raster?: number;
        /**
         * Before an RF pulse, in µs.
         */
        rfDeadTime?: number;
        /**
         * After an RF pulse, in µs.
         */
        rfRingdown?: number;
        /**
         * Before and after sampling, in µs.
         */
        adcDeadTime?: number;
    };
    url: '/v1/studies/{name}/plan/export';
};

export type ExportPlanErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ExportPlanError = ExportPlanErrors[keyof ExportPlanErrors];

export type ExportPlanResponses = {
    /**
     * Success
     */
    200: Blob | File;
};

export type ExportPlanResponse = ExportPlanResponses[keyof ExportPlanResponses];

export type GetComparisonData = {
    body?: never;
    headers?: {
        /**
         * `respond-async` gives a job in place of the answer.
         */
        Prefer?: string;
        /**
         * The most seconds that the computation may take.
         */
        'Time-Budget'?: string;
    };
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/comparison';
};

export type GetComparisonErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetComparisonError = GetComparisonErrors[keyof GetComparisonErrors];

export type GetComparisonResponses = {
    /**
     * Success
     */
    200: {
        /**
         * The first scan that was judged on. The other pictures are of it too.
         */
        truth: Shades;
        /**
         * The plan, and then the standard designs of its size.
         */
        masks: Array<{
            name: string;
            /**
             * The one that did best on these scans.
             */
            setting?: string;
            shots: Array<number>;
            /**
             * A mean over the scans, as are psnr and ssim.
             */
            nrmse: number;
            psnr: number;
            ssim: number;
            mask: Shades;
            image: Shades;
            error: Shades;
            uncertainty: Shades;
        }>;
        conclusion: string;
        /**
         * The length of the history.
         */
        revision: number;
        /**
         * The scans that were judged on.
         */
        scanCount: number;
        /**
         * If false, they are those that the plan was made from, which flatters it.
         */
        heldOut: boolean;
    };
    /**
     * A job
     */
    202: Job;
};

export type GetComparisonResponse = GetComparisonResponses[keyof GetComparisonResponses];

export type GetPictureData = {
    body?: never;
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/picture';
};

export type GetPictureErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetPictureError = GetPictureErrors[keyof GetPictureErrors];

export type GetPictureResponses = {
    /**
     * Success
     */
    200: {
        rows: number;
        columns: number;
        /**
         * All the real parts, a row at a time, and then all the imaginary ones.
         */
        image: Array<number>;
        /**
         * The standard deviation of each pixel's magnitude.
         */
        uncertainty: Array<number>;
        warnings: Array<string>;
    };
};

export type GetPictureResponse = GetPictureResponses[keyof GetPictureResponses];

export type GetImageData = {
    body?: never;
    path: {
        name: string;
    };
    query?: {
        /**
         * The image, or the standard deviation of each pixel's magnitude.
         */
        of?: 'mean' | 'sd';
        format?: 'npy' | 'png';
    };
    url: '/v1/studies/{name}/image';
};

export type GetImageErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetImageError = GetImageErrors[keyof GetImageErrors];

export type GetImageResponses = {
    /**
     * Success
     */
    200: Blob | File;
};

export type GetImageResponse = GetImageResponses[keyof GetImageResponses];

export type ReadTrajectoryData = {
    body: Blob | File;
    path?: never;
    query: {
        /**
         * BART's are 1/fov.
         */
        units: '1/fov' | 'cycles/pixel' | 'radians/pixel' | '1/m';
        /**
         * Lines and samples, such as 256,256.
         */
        matrix: string;
        /**
         * In mm. It is needed for 1/m.
         */
        fov?: number;
        /**
         * For a BART .cfl: the sizes in its .hdr, such as 1,256,256.
         */
        dimensions?: string;
    };
    url: '/v1/trajectories/read';
};

export type ReadTrajectoryErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ReadTrajectoryError = ReadTrajectoryErrors[keyof ReadTrajectoryErrors];

export type ReadTrajectoryResponses = {
    /**
     * Success
     */
    200: Trajectory;
};

export type ReadTrajectoryResponse = ReadTrajectoryResponses[keyof ReadTrajectoryResponses];

export type OutlineTrajectoryData = {
    body: {
        /**
         * The matrix: [phase-encode lines, samples in a line], or [ky, kz].
         */
        shape: [
            number,
            number
        ];
        trajectory: Trajectory;
        shots?: Array<number>;
    };
    path?: never;
    query?: never;
    url: '/v1/trajectories/outline';
};

export type OutlineTrajectoryErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type OutlineTrajectoryError = OutlineTrajectoryErrors[keyof OutlineTrajectoryErrors];

export type OutlineTrajectoryResponses = {
    /**
     * Success
     */
    200: {
        /**
         * What one shot is called.
         */
        noun: string;
        /**
         * Shots are numbered from 0 to this, less one.
         */
        count: number;
        /**
         * Those of them that may be chosen.
         */
        allowed: number;
        /**
         * In each, for each coil.
         */
        samples: number;
        /**
         * The shots of a fully sampled scan.
         */
        full: number;
        warnings: Array<string>;
        /**
         * The cells of the Cartesian grid that the given shots pass through.
         */
        mask: Shades;
    };
};

export type OutlineTrajectoryResponse = OutlineTrajectoryResponses[keyof OutlineTrajectoryResponses];

export type ExportStudyData = {
    body?: never;
    path: {
        name: string;
    };
    query?: never;
    url: '/v1/studies/{name}/export';
};

export type ExportStudyErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ExportStudyError = ExportStudyErrors[keyof ExportStudyErrors];

export type ExportStudyResponses = {
    /**
     * Success
     */
    200: Blob | File;
};

export type ExportStudyResponse = ExportStudyResponses[keyof ExportStudyResponses];

export type ImportStudyData = {
    body: Blob | File;
    headers?: {
        /**
         * With the same key, a repeat takes no effect and gets the first answer.
         */
        'Idempotency-Key'?: string;
        /**
         * An ETag of the study, or of what is edited. If it is out of date, nothing is changed.
         */
        'If-Match'?: string;
    };
    path?: never;
    query?: {
        /**
         * Default: the name that it had.
         */
        name?: string;
    };
    url: '/v1/imports';
};

export type ImportStudyErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type ImportStudyError = ImportStudyErrors[keyof ImportStudyErrors];

export type ImportStudyResponses = {
    /**
     * Success
     */
    201: Study;
};

export type ImportStudyResponse = ImportStudyResponses[keyof ImportStudyResponses];

export type GetHealthData = {
    body?: never;
    path?: never;
    query?: never;
    url: '/healthz';
};

export type GetHealthErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetHealthError = GetHealthErrors[keyof GetHealthErrors];

export type GetHealthResponses = {
    /**
     * Success
     */
    200: {
        status: 'ok';
    };
};

export type GetHealthResponse = GetHealthResponses[keyof GetHealthResponses];

export type GetReadinessData = {
    body?: never;
    path?: never;
    query?: never;
    url: '/readyz';
};

export type GetReadinessErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetReadinessError = GetReadinessErrors[keyof GetReadinessErrors];

export type GetReadinessResponses = {
    /**
     * Success
     */
    200: {
        status: 'ok';
    };
};

export type GetReadinessResponse = GetReadinessResponses[keyof GetReadinessResponses];

export type GetMetricsData = {
    body?: never;
    path?: never;
    query?: never;
    url: '/metrics';
};

export type GetMetricsErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetMetricsError = GetMetricsErrors[keyof GetMetricsErrors];

export type GetMetricsResponses = {
    /**
     * Success
     */
    200: Blob | File;
};

export type GetMetricsResponse = GetMetricsResponses[keyof GetMetricsResponses];

export type GetAccessData = {
    body?: never;
    path?: never;
    query?: never;
    url: '/v1/access';
};

export type GetAccessErrors = {
    /**
     * An RFC 9457 problem document.
     */
    default: Problem;
};

export type GetAccessError = GetAccessErrors[keyof GetAccessErrors];

export type GetAccessResponses = {
    /**
     * Success
     */
    200: {
        /**
         * Where no keys are in use, admin.
         */
        role: 'read' | 'write' | 'admin';
        /**
         * Of the key.
         */
        name?: string;
        /**
         * Those that the key is limited to.
         */
        studies?: Array<string>;
    };
};

export type GetAccessResponse = GetAccessResponses[keyof GetAccessResponses];
