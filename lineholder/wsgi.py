from django.core.wsgi import get_wsgi_application

import optimizer

application = get_wsgi_application()
optimizer.warm_up()
