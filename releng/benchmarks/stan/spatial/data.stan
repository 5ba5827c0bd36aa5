// Two variables on the cells that the result shows, and Gaussian proxies of them: values, or assemblages' estimates.
int cells;
int members;
int rank;
vector[cells] lat;
vector[cells] lon;
array[2] matrix[cells, members] member;
array[2] vector[cells] today;
array[2] int own_relief;
// The simulations' covariance is loading * loading', plus a block within each variable.
array[2] matrix[cells, rank] loading;
array[2] matrix[cells, cells] within;
int occupied;
array[occupied] int cell;
int sites;
array[sites] int site_cell;  // among the occupied
int proxies;
array[proxies] int site;
array[proxies] int sample;
array[proxies] int variable;
vector[proxies] value;
vector[proxies] doubtful_offset;
// A proxy's errors are these multiples of the budget's.
vector[proxies] own_factor;
vector[proxies] extra_factor;
vector[proxies] regional_factor;
vector[proxies] common_factor;
matrix[2, 2] own_error;
matrix[2, 2] record_error;
matrix[2, 2] regional_error;
matrix[2, 2] common_error;
real regional_range;
int linked;  // Whether the errors of the two variables are correlated. Every site then has both.
// The number of cells with data on each variable, and which of the occupied ones they are.
int n1;
int n2;
array[n1] int at1;
array[n2] int at2;
