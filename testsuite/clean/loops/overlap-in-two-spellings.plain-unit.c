extern int values[];

int *
unchecked_address (void)
{
  return values;
}
